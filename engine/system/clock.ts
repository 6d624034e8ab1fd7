import { readSetting, writeSetting } from '../store/settings.ts';
import type { Store } from '../store/store.ts';

/** The simulated time. It follows the wall clock, runs ahead of it after a simulated wait, and never goes back. */
export function now(store: Store): number {
  return Math.max(readSetting(store, 'clock') ?? 0, store.wallClock());
}

/** Lets simulated time pass, and returns the new time. */
export function advanceClock(store: Store, milliseconds = 1): number {
  const time = now(store) + milliseconds;
  writeSetting(store, 'clock', time);
  return time;
}

/** `yyyy-mm-dd hh:mm:ss` in UTC, as listings print it. */
export function timestamp(time: number): string {
  return new Date(time).toISOString().slice(0, 19).replace('T', ' ');
}
