import type { ReactNode } from 'react';
import { TONE_SIGN, TONE_TEXT, type Tone } from './tone.ts';

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-flex items-center gap-1.5 rounded-box bg-current/8 px-1.5 py-0.5 font-sans text-xs font-semibold whitespace-nowrap ${TONE_TEXT[tone]}`}
    >
      <span aria-hidden>{TONE_SIGN[tone]}</span>
      <span>{children}</span>
    </span>
  );
}
