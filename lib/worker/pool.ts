import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { Refusal } from '../../engine/index.ts';
import { processWide } from '../server/process-wide.ts';
import type { Operations } from './operations/index.ts';
import type { WorkerReply, WorkerRequest } from './protocol.ts';

const MOST_WORKERS = 4;

interface Call extends WorkerRequest {
  settle(reply: WorkerReply): void;
}

const pool = processWide('workers', () => ({ waiting: [] as Call[], workers: new Map<Worker, Call | undefined>() }));

/** Runs an operation on a worker thread, since synchronous SQLite would block the whole server. */
export function inWorker<Name extends keyof Operations>(
  operation: Name,
  ...args: Parameters<Operations[Name]>
): Promise<ReturnType<Operations[Name]>> {
  return new Promise((resolve, reject) => {
    const settle = (reply: WorkerReply): void => {
      if ('result' in reply) resolve(reply.result as ReturnType<Operations[Name]>);
      else reject('refusal' in reply ? new Refusal(reply.refusal) : new Error(reply.failure));
    };
    pool.waiting.push({ operation, args, settle });
    dispatch();
  });
}

export async function stopWorkers(): Promise<void> {
  for (const call of pool.waiting.splice(0)) call.settle({ failure: 'the server was stopped' });
  await Promise.all([...pool.workers.keys()].map((worker) => worker.terminate()));
}

function dispatch(): void {
  const idle = [...pool.workers].find(([, call]) => !call)?.[0];
  const call = idle || pool.workers.size < MOST_WORKERS ? pool.waiting.shift() : undefined;
  if (!call) return;
  const worker = idle ?? startWorker();
  pool.workers.set(worker, call);
  worker.postMessage({ operation: call.operation, args: call.args } satisfies WorkerRequest);
}

function startWorker(): Worker {
  // An imported Worker with a computed path does not survive the bundler.
  const threads = process.getBuiltinModule('node:worker_threads');
  const worker = new threads.Worker(path.join(process.env.AOS_ROOT ?? '.', 'dist', 'worker.js'));
  let cause = 'its worker thread ended';
  worker.on('message', (reply: WorkerReply) => {
    pool.workers.get(worker)?.settle(reply);
    pool.workers.set(worker, undefined);
    dispatch();
  });
  worker.on('error', (error) => (cause = `its worker thread failed: ${error.message}`));
  worker.on('exit', () => {
    pool.workers.get(worker)?.settle({ failure: cause });
    pool.workers.delete(worker);
    dispatch();
  });
  return worker;
}
