import type { ReactNode } from 'react';

function JclLine({ line }: { line: string }): ReactNode {
  if (line.startsWith('//ERROR-')) return <span className="font-semibold text-bad">{line}</span>;
  if (/^(\/\/\*|\*|\/\*)/.test(line)) return <span className="text-muted">{line}</span>;
  const [, name, operation, rest] =
    /^(\/\/\S* +)(JOB|EXEC|DD|PROC|PEND|JCLLIB|SET|INCLUDE|IF|ELSE|ENDIF)\b(.*)$/.exec(line) ?? [];
  if (operation)
    return (
      <>
        {name}
        <span className="text-accent">{operation}</span>
        {rest}
      </>
    );
  return /^ADA(?!RUN)[A-Z]{3} /.test(line) ? <span className="font-semibold">{line}</span> : line;
}

/** Highlighted JCL and control statements. */
export function JclLines({ lines }: { lines: string[] }): ReactNode {
  return lines.map((line, index) => (
    <span key={index}>
      <JclLine line={line} />
      {'\n'}
    </span>
  ));
}

/** Fixed-width text that scrolls by itself. */
export function Listing({
  label,
  className = '',
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <pre
      role="group"
      aria-label={label}
      tabIndex={0}
      className={`max-h-[36rem] overflow-auto bg-sunken px-4 py-3 font-mono text-xs leading-5 ${className}`}
    >
      {children}
    </pre>
  );
}

export function JclListing({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <Listing label={label} className="rounded-box">
      <JclLines lines={text.trimEnd().split('\n')} />
    </Listing>
  );
}
