import type { Store } from '../store/store.ts';
import { now } from '../system/clock.ts';

export interface Peak {
  value: number;
  at: number | null;
}

/** Counted from what the simulated users do in a session. */
export interface Statistics {
  since: number;
  transactions: number;
  backouts: number;
  /** How often users had to stop because every PLOG was full. */
  plogWaits: number;
  /** By command code, such as A1. */
  commands: Record<string, number>;
  /** Commands by file number. */
  files: Record<string, number>;
  /** Response codes other than 0. */
  responses: Record<string, number>;
  peaks: Record<'users' | 'held' | 'commands', Peak>;
}

export function newStatistics(since: number): Statistics {
  const none = (): Peak => ({ value: 0, at: null });
  return {
    since,
    transactions: 0,
    backouts: 0,
    plogWaits: 0,
    commands: {},
    files: {},
    responses: {},
    peaks: { users: none(), held: none(), commands: none() },
  };
}

export function notePeak(store: Store, peak: Peak, value: number): void {
  if (value > peak.value) Object.assign(peak, { value, at: now(store) });
}

export function totalOf(counts: Record<string, number>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}
