import type { FaultName, Message, OperatorResult } from '../../engine/index.ts';
import type { Target } from '../outcome.ts';
import { siteAt } from '../sites/open-sites.ts';
import { inWorker } from '../worker/pool.ts';
import { processWide } from './process-wide.ts';
import {
  commandSchema,
  faultSchema,
  jobSchema,
  textSchema,
  workSchema,
  type CommandInput,
  type FaultInput,
  type JobInput,
  type TextInput,
  type WorkInput,
} from './schemas.ts';
import { accessSite } from './site-access.ts';

const REMEMBERED_REQUESTS = 1000;
const requests = processWide('requests', () => new Map<string, number>());

/** Queues a job once for each request id, so that a form sent twice runs once, and hands it to a worker. */
function startOnce(
  file: string,
  requestId: string | undefined,
  enqueue: () => number,
  start: (jobId: number) => Promise<unknown>,
): { jobId: number } {
  const key = `${file} ${requestId}`;
  const earlier = requests.get(key);
  if (earlier !== undefined) return { jobId: earlier };
  const jobId = enqueue();
  if (requestId) requests.set(key, jobId);
  if (requests.size > REMEMBERED_REQUESTS) requests.delete(requests.keys().next().value as string);
  start(jobId)
    .catch((error: Error) => siteAt(file).abandon(jobId, `The job was interrupted: ${error.message}`))
    .catch(console.error);
  return { jobId };
}

/** Returns as soon as the job is queued; follow it through the `job` view. */
export async function submitJob(target: Target, input: JobInput): Promise<{ jobId: number }> {
  const { file, dbid, visitor } = await accessSite('dba', target);
  const { text, requestId, ...rest } = jobSchema.parse(input);
  const options = { ...rest, dbid, user: visitor.user };
  return startOnce(
    file,
    requestId,
    () => siteAt(file).enqueue(text, options),
    (jobId) => inWorker('run', file, text, { ...options, jobId }),
  );
}

export async function startWork(target: Target, input: WorkInput): Promise<{ jobId: number }> {
  const { file, dbid, visitor } = await accessSite('operator', target);
  const { requestId, ...rest } = workSchema.parse(input);
  const options = { ...rest, dbid, user: visitor.user };
  return startOnce(
    file,
    requestId,
    () => siteAt(file).enqueueWork(options),
    (jobId) => inWorker('work', file, { ...options, jobId }),
  );
}

export async function cancelJob(target: Target, jobId: number): Promise<void> {
  siteAt((await accessSite('operator', target)).file).cancel(Number(jobId));
}

export async function enterCommand(target: Target, input: CommandInput): Promise<OperatorResult> {
  const { file, dbid, visitor } = await accessSite('operator', target);
  const { command, nucid } = commandSchema.parse(input);
  return inWorker('operate', file, command, { dbid, nucid, user: visitor.user });
}

export async function injectFault(target: Target, input: FaultInput): Promise<Message> {
  const { file, dbid, visitor } = await accessSite('dba', target);
  const { name, target: what, nucid } = faultSchema.parse(input);
  return inWorker('inject', file, name as FaultName, what, { dbid, nucid, user: visitor.user });
}

export async function putText(target: Target, input: TextInput): Promise<void> {
  const { file } = await accessSite('dba', target);
  const { dsn, text } = textSchema.parse(input);
  return inWorker('put', file, dsn, text);
}
