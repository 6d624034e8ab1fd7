import { parentPort, workerData } from 'node:worker_threads';
import { isRefusal } from '../../engine/index.ts';
import { message } from '../../engine/messages/index.ts';
import { limitSiteSize } from '../../engine/store/site-file.ts';
import { MEGABYTE } from '../access/caps.ts';
import { OPERATIONS, type Operations } from './operations/index.ts';
import type { WorkerCaps, WorkerReply, WorkerRequest } from './protocol.ts';

const caps = workerData as WorkerCaps | undefined;
if (caps) limitSiteSize(caps.siteBytes);

function answer({ operation, args }: WorkerRequest): WorkerReply {
  try {
    return { result: (OPERATIONS[operation as keyof Operations] as (...given: unknown[]) => unknown)(...args) };
  } catch (error) {
    // SQLite reports its page limit as a full disk.
    const isFull = isRefusal(error)
      ? error.detail.key === 'diskFull'
      : (error as { code?: string }).code === 'SQLITE_FULL';
    if (caps && isFull)
      return { refusal: message('overCap', `The demo allows at most ${caps.siteBytes / MEGABYTE} MB in a site`) };
    return isRefusal(error) ? { refusal: error.detail } : { failure: (error as Error).message };
  }
}

parentPort?.on('message', (request: WorkerRequest) => parentPort?.postMessage(answer(request)));
