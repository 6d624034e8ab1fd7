import fs from 'node:fs';
import type { FaultName, Message, OperatorResult } from '../../engine/index.ts';
import { requireWithinCap } from '../access/caps.ts';
import type { Target } from '../outcome.ts';
import { siteAt } from '../sites/open-sites.ts';
import { inWorker } from '../worker/pool.ts';
import { startOnce } from './running-jobs.ts';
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
import { accessSite, type SiteAccess } from './site-access.ts';

/** Whatever is queued is first written by the server itself, outside the workers' caps. */
function requireRoom({ visitor, file }: SiteAccess, text = '', transactions = 0): void {
  const bytes = Buffer.byteLength(text);
  requireWithinCap(visitor, 'inputBytes', bytes);
  requireWithinCap(visitor, 'transactions', transactions);
  requireWithinCap(visitor, 'siteBytes', fs.statSync(file).size + bytes + 1);
}

/** Returns as soon as the job is queued; follow it through the `job` view. */
export async function submitJob(target: Target, input: JobInput): Promise<{ jobId: number }> {
  const access = await accessSite('dba', target);
  const { file, dbid, visitor } = access;
  const { text, requestId, ...rest } = jobSchema.parse(input);
  requireRoom(access, text, rest.concurrent);
  const options = { ...rest, dbid, user: visitor.user };
  return startOnce(
    file,
    requestId,
    () => siteAt(file).enqueue(text, options),
    (jobId) => inWorker('submit', file, text, { ...options, jobId }),
  );
}

export async function startWork(target: Target, input: WorkInput): Promise<{ jobId: number }> {
  const access = await accessSite('operator', target);
  const { file, dbid, visitor } = access;
  const { requestId, ...rest } = workSchema.parse(input);
  requireRoom(access, '', rest.transactions + (rest.leaveOpen ?? 0));
  const options = { ...rest, dbid, user: visitor.user };
  return startOnce(
    file,
    requestId,
    () => siteAt(file).enqueueWork(options),
    (jobId) => inWorker('work', file, { ...options, jobId }).then(() => [jobId]),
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
  const access = await accessSite('dba', target);
  const { dsn, text } = textSchema.parse(input);
  requireRoom(access, text);
  return inWorker('put', access.file, dsn, text);
}
