import { parentPort } from 'node:worker_threads';
import { isRefusal } from '../../engine/index.ts';
import { OPERATIONS, type Operations } from './operations/index.ts';
import type { WorkerReply, WorkerRequest } from './protocol.ts';

function answer({ operation, args }: WorkerRequest): WorkerReply {
  try {
    return { result: (OPERATIONS[operation as keyof Operations] as (...given: unknown[]) => unknown)(...args) };
  } catch (error) {
    return isRefusal(error) ? { refusal: error.detail } : { failure: (error as Error).message };
  }
}

parentPort?.on('message', (request: WorkerRequest) => parentPort?.postMessage(answer(request)));
