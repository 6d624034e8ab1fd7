import { refuse } from '../../engine/messages/refusal.ts';

export const WINDOW_MS = 5 * 60_000;
const MOST_KEYS = 50_000;

/** Allows each key so many attempts in five minutes. */
export class Throttle {
  /** Oldest first. */
  private readonly windows = new Map<string, { endsAt: number; attempts: number }>();

  constructor(
    private readonly mostAttempts: number,
    private readonly now: () => number,
  ) {}

  /** Counted before the outcome is known, so that attempts made side by side cannot slip through. */
  count(key: string): void {
    const now = this.now();
    for (const [old, { endsAt }] of this.windows) {
      if (endsAt > now && this.windows.size < MOST_KEYS) break;
      this.windows.delete(old);
    }
    const window = this.windows.get(key) ?? { endsAt: now + WINDOW_MS, attempts: 0 };
    if (window.attempts >= this.mostAttempts)
      refuse('tooManyAttempts', `Too many failed attempts; try again in ${Math.ceil((window.endsAt - now) / 1000)} s`);
    window.attempts++;
    this.windows.set(key, window);
  }

  /** Takes back an attempt that succeeded. */
  forgive(key: string): void {
    const window = this.windows.get(key);
    if (window) window.attempts--;
  }
}
