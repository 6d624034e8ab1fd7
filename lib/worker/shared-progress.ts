import type { Progress } from '../../engine/index.ts';
import { refuse } from '../../engine/messages/refusal.ts';

const [CANCELLED, DONE, TOTAL, LABEL] = [0, 1, 2, 3];
const LONGEST_LABEL = 60;

/** Progress and a request to cancel, in memory that a busy worker shares with the server. For work that has no job in the spool. */
export type SharedProgress = Int32Array;

export function newSharedProgress(): SharedProgress {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (LABEL + LONGEST_LABEL)));
}

export function readProgress(shared: SharedProgress): Progress {
  const label = String.fromCharCode(...shared.slice(LABEL)).replaceAll('\0', '');
  return { label, done: Atomics.load(shared, DONE), total: Atomics.load(shared, TOTAL) };
}

export function askToCancel(shared: SharedProgress): void {
  Atomics.store(shared, CANCELLED, 1);
}

/** Runs `work` with an `onProgress` that reports here. Once cancelled, whatever `work` made of that is discarded. */
export function reportingTo<Result>(
  shared: SharedProgress,
  work: (onProgress: (progress: Progress) => void) => Result,
): Result {
  function checkCancelled(): void {
    if (Atomics.load(shared, CANCELLED) === 1) refuse('jobInterrupted', 'The run on a copy was cancelled');
  }
  const result = work(({ label, done, total }) => {
    checkCancelled();
    shared.set(
      [done, total, ...Array.from({ length: LONGEST_LABEL }, (_, index) => label.charCodeAt(index) || 0)],
      DONE,
    );
  });
  checkCancelled();
  return result;
}
