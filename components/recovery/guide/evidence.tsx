import type { ReactNode } from 'react';
import { plural } from '@/components/ui/format.ts';
import { MessageNotice } from '@/components/ui/message.tsx';
import { Notice } from '@/components/ui/notice.tsx';
import { SiteLink } from '@/components/ui/site-link.tsx';
import type { GeneratedJob, RecoveryEvidence } from '@/engine/index.ts';

/** What the engine finds once the job has ended. */
export function Evidence({ evidence, generated }: { evidence: RecoveryEvidence; generated: GeneratedJob }): ReactNode {
  const { records, files, miscounted, edited, reports } = evidence;
  const { omissions, by, statement } = generated;
  const doubtful = edited || omissions.length > 0 || (by.code ?? 0) > 4;
  return (
    <div role="status" className="space-y-3 border-t p-4">
      <Notice tone={miscounted.length > 0 ? 'bad' : doubtful ? 'warn' : 'good'}>
        <p className="font-semibold">
          The database holds {plural(records, 'record')} in {plural(files, 'file')}.
        </p>
        <p>
          They were counted in Data Storage just now.{' '}
          {miscounted.length > 0
            ? `The FCB gives another count for file ${miscounted.join(', ')}.`
            : 'Every FCB agrees.'}{' '}
          {(by.code ?? 0) > 4 && 'The generated job held errors, so updates may be missing. '}
          {edited && 'The job was edited, so it may have recovered less than the generated one. '}
          <SiteLink to="/files">Look at the files</SiteLink>
        </p>
        <p className="font-mono text-xs text-muted">{statement}</p>
      </Notice>
      {omissions.map((omission) => (
        <MessageNotice key={omission.text} tone="warn" message={omission} />
      ))}
      <ul aria-label="What the steps reported" className="font-mono text-xs leading-5">
        {reports.map(({ step, text }, index) => (
          <li key={index} className="flex gap-3">
            <span className="text-muted">{step}</span>
            <span className="min-w-0 break-words">{text}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
