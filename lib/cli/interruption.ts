import { Worker, workerData } from 'node:worker_threads';

/** How long a command has to reach the end of a slice before its thread is stopped. */
const GRACE_MS = 2000;
const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/**
 * Runs the command on a thread of its own, because a thread that is busy in synchronous code cannot take a signal.
 * SIGINT and SIGTERM cancel the job at the end of its slice, and the site is closed cleanly either way.
 */
export function runInterruptibly(entry: URL): void {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(entry, { argv: process.argv.slice(2), workerData: flag });
  let interrupted: number | undefined;
  for (const [signal, status] of Object.entries(SIGNALS)) {
    process.once(signal, () => {
      interrupted = status;
      Atomics.store(flag, 0, 1);
      setTimeout(() => void worker.terminate(), GRACE_MS).unref();
      // A thread that waits for standard input cannot be stopped, and has no site open.
      setTimeout(() => process.kill(process.pid, signal), 3 * GRACE_MS).unref();
    });
  }
  worker.on('exit', (status) => (process.exitCode = interrupted ?? status));
  process.stdout.on('error', () => void worker.terminate());
}

export function isInterrupted(): boolean {
  return workerData instanceof Int32Array && Atomics.load(workerData, 0) === 1;
}
