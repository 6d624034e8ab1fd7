export type Tone = 'good' | 'warn' | 'bad' | 'active' | 'quiet';

export const TONE_TEXT: Record<Tone, string> = {
  good: 'text-good',
  warn: 'text-warn',
  bad: 'text-bad',
  active: 'text-accent',
  quiet: 'text-muted',
};

/** State is never shown by colour alone. */
export const TONE_SIGN: Record<Tone, string> = { good: '✓', warn: '!', bad: '✕', active: '●', quiet: '○' };
