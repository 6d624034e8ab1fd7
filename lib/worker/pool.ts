import fs from 'node:fs';
import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { interruptJobsOfThread } from '../../engine/jobs/initiator.ts';
import { message } from '../../engine/messages/index.ts';
import { Refusal, refuse } from '../../engine/messages/refusal.ts';
import { processWide } from '../server/process-wide.ts';
import { siteAt } from '../sites/open-sites.ts';
import type { Operations } from './operations/index.ts';
import type { WorkerCaps, WorkerReply, WorkerRequest } from './protocol.ts';

const MOST_WORKERS = 4;
const MOST_CALLS_OF_A_SANDBOX = 8;
const CAPPED_HEAP_MB = 512;
const STOPPED = { failure: 'the server was stopped' };

interface Call extends WorkerRequest {
  /** In the demo, the folder of the file that the call is about. */
  sandbox: string | undefined;
  settle(reply: WorkerReply): void;
  timer?: NodeJS.Timeout;
  /** The reply once its thread, which is being stopped, has let go of the site. */
  cutShort?: WorkerReply;
}

const pool = processWide('workers', () => ({
  waiting: [] as Call[],
  workers: new Map<Worker, Call | undefined>(),
  caps: undefined as WorkerCaps | undefined,
  stopped: false,
}));

/** Holds every later call to these caps, and each sandbox to one thread at a time. */
export function capWorkers({ jobSeconds, siteBytes }: WorkerCaps): void {
  pool.caps = { jobSeconds, siteBytes };
}

function sandboxOf(file: unknown): string | undefined {
  return pool.caps && typeof file === 'string' && path.isAbsolute(file) ? path.dirname(file) : undefined;
}

/** The calls that are running or waiting for the sandbox that holds this file; 0 outside the demo. */
export function sandboxCalls(file: unknown): number {
  const sandbox = sandboxOf(file);
  return sandbox ? [...pool.waiting, ...pool.workers.values()].filter((call) => call?.sandbox === sandbox).length : 0;
}

export function requireRoomInPool(file: unknown): void {
  if (sandboxCalls(file) >= MOST_CALLS_OF_A_SANDBOX)
    refuse('overCap', `The demo allows at most ${MOST_CALLS_OF_A_SANDBOX} jobs at a time; wait for one to end`);
}

function errorOf(reply: Exclude<WorkerReply, { result: unknown }>): Error {
  return 'refusal' in reply ? new Refusal(reply.refusal) : new Error(reply.failure);
}

/**
 * Runs an operation on a worker thread, since synchronous SQLite would block the whole server. An operation on a site
 * takes the site's file first.
 */
export function inWorker<Name extends keyof Operations>(
  operation: Name,
  ...args: Parameters<Operations[Name]>
): Promise<ReturnType<Operations[Name]>> {
  return new Promise((resolve, reject) => {
    const settle = (reply: WorkerReply): void => {
      if ('result' in reply) resolve(reply.result as ReturnType<Operations[Name]>);
      else reject(errorOf(reply));
    };
    if (pool.stopped) return settle(STOPPED);
    requireRoomInPool(args[0]);
    pool.waiting.push({ operation, args, settle, sandbox: sandboxOf(args[0]) });
    dispatch();
  });
}

export async function stopWorkers(): Promise<void> {
  pool.stopped = true;
  for (const call of pool.waiting.splice(0)) call.settle(STOPPED);
  await Promise.all([...pool.workers.keys()].map((worker) => stop(worker, STOPPED)));
}

/** Stops the thread wherever it is, so that work which never reaches the end of a slice ends too. */
function stop(worker: Worker, reply: WorkerReply): Promise<number> {
  const call = pool.workers.get(worker);
  if (call) call.cutShort ??= reply;
  return worker.terminate();
}

function dispatch(): void {
  for (;;) {
    const idle = [...pool.workers].find(([, call]) => !call)?.[0];
    if (!idle && pool.workers.size >= MOST_WORKERS) return;
    const served = new Set([...pool.workers.values()].map((call) => call?.sandbox));
    const next = pool.waiting.findIndex(({ sandbox }) => sandbox === undefined || !served.has(sandbox));
    if (next < 0) return;
    begin(idle ?? startWorker(), pool.waiting.splice(next, 1)[0] as Call);
  }
}

function begin(worker: Worker, call: Call): void {
  pool.workers.set(worker, call);
  worker.postMessage({ operation: call.operation, args: call.args } satisfies WorkerRequest);
  if (!pool.caps) return;
  const { jobSeconds } = pool.caps;
  const refusal = message('overCap', `The demo allows a job at most ${jobSeconds} s`);
  call.timer = setTimeout(() => void stop(worker, { refusal }), jobSeconds * 1000);
}

function finish(call: Call | undefined, reply: WorkerReply): void {
  clearTimeout(call?.timer);
  call?.settle(call.cutShort ?? reply);
  dispatch();
}

/** A job that a dead thread had begun, such as the second of a text, would hold its site up while this process lives. */
function interruptJobs({ args: [file], cutShort }: Call, threadId: number, cause: string): void {
  if (typeof file !== 'string' || !file.endsWith('.site') || !fs.existsSync(file)) return;
  const reason = cutShort && !('result' in cutShort) ? errorOf(cutShort).message : cause;
  try {
    interruptJobsOfThread(siteAt(file).store, threadId, `The job was interrupted: ${reason}`);
  } catch (error) {
    console.error(error);
  }
}

function startWorker(): Worker {
  // An imported Worker with a computed path does not survive the bundler.
  const threads = process.getBuiltinModule('node:worker_threads');
  const worker = new threads.Worker(path.join(process.env.AOS_ROOT ?? '.', 'dist', 'worker.js'), {
    workerData: pool.caps,
    resourceLimits: pool.caps && { maxOldGenerationSizeMb: CAPPED_HEAP_MB },
  });
  const { threadId } = worker;
  let cause = 'its worker thread ended';
  worker.on('message', (reply: WorkerReply) => {
    const call = pool.workers.get(worker);
    // The work was done just as its time ran out. The thread is ending all the same.
    if (call?.cutShort) return void (call.cutShort = reply);
    pool.workers.set(worker, undefined);
    finish(call, reply);
  });
  worker.on('error', (error) => (cause = `its worker thread failed: ${error.message}`));
  worker.on('exit', () => {
    const call = pool.workers.get(worker);
    pool.workers.delete(worker);
    if (call) interruptJobs(call, threadId, cause);
    finish(call, { failure: cause });
  });
  return worker;
}
