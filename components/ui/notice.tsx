import type { ReactNode } from 'react';
import { TONE_SIGN, TONE_TEXT, type Tone } from './tone.ts';

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`flex gap-2.5 rounded-box border border-current/30 bg-current/5 px-3 py-2 ${TONE_TEXT[tone]}`}>
      <span aria-hidden className="w-3 shrink-0 text-center font-semibold">
        {TONE_SIGN[tone]}
      </span>
      <div className="min-w-0 space-y-1 break-words text-ink">{children}</div>
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="px-4 py-6 text-center text-muted">{children}</p>;
}
