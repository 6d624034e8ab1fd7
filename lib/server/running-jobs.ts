import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { jobListing, type SpooledJob } from '../../engine/index.ts';
import { refusalOf } from '../../engine/messages/refusal.ts';
import { siteAt } from '../sites/open-sites.ts';
import { requireRoomInPool } from '../worker/pool.ts';
import { processWide } from './process-wide.ts';

const REMEMBERED = 1000;
const POLL_MS = 50;

/** A text or a workload that this server was given. A text may hold several jobs. */
interface Submission {
  file: string;
  requestId: string | undefined;
  jobId: number;
  /** Tells the job from a later one with the same id, after the site has been reset. */
  submittedAt: number;
  /** Set when they have all ended, and the log copies that they caused too. */
  jobIds?: number[];
  /** Why its worker did not get to the end. */
  cutShort?: string;
  ended: Promise<void>;
}

/** Oldest first. */
const submissions = processWide('submissions', () => new Set<Submission>());

function isInSpool({ file, jobId, submittedAt }: Submission): boolean {
  const site = siteAt(file);
  return !refusalOf(() => site.view('job', jobId)) && site.view('job', jobId).submittedAt === submittedAt;
}

function findSubmission(file: string, matches: (submission: Submission) => boolean): Submission | undefined {
  return [...submissions].findLast((other) => other.file === file && matches(other) && isInSpool(other));
}

/** Queues a job once for each request id, so that a form sent twice runs once, and hands it to a worker. */
export function startOnce(
  file: string,
  requestId: string | undefined,
  enqueue: () => number,
  start: (jobId: number) => Promise<number[]>,
): { jobId: number } {
  const earlier = requestId ? findSubmission(file, (other) => other.requestId === requestId) : undefined;
  if (earlier) return { jobId: earlier.jobId };
  requireRoomInPool(file);
  const jobId = enqueue();
  const { submittedAt } = siteAt(file).view('job', jobId);
  const ended = start(jobId)
    .catch((error: Error) => abandon(submission, error))
    .then((jobIds) => void (submission.jobIds = jobIds));
  const submission: Submission = { file, requestId, jobId, submittedAt, ended };
  submissions.add(submission);
  for (const old of submissions) {
    if (submissions.size <= REMEMBERED) break;
    if (old.jobIds) submissions.delete(old);
  }
  return { jobId };
}

function abandon(submission: Submission, error: Error): number[] {
  const { file, jobId } = submission;
  submission.cutShort = `The job was interrupted: ${error.message}`;
  try {
    if (fs.existsSync(file)) siteAt(file).abandon(jobId, submission.cutShort);
  } catch (failure) {
    console.error(failure);
  }
  return [jobId];
}

export async function jobsSettled(): Promise<void> {
  await Promise.all([...submissions].map(({ ended }) => ended));
}

export interface JobReport {
  done: boolean;
  exitCode: number | null;
  jobs: SpooledJob[];
  output: string;
}

function jobReport(file: string, jobId: number): JobReport {
  const read = (id: number): SpooledJob => siteAt(file).view('job', id);
  const { endedAt } = read(jobId);
  const submission = findSubmission(file, (other) => other.jobId === jobId);
  const jobs = (submission?.jobIds ?? [jobId]).map(read);
  const done = submission ? submission.jobIds !== undefined : endedAt !== null;
  const interrupted = jobs.some(({ status }) => status === 'interrupted');
  // The first job of a text may have ended well before a later one was cut short.
  const laterFailure = submission?.cutShort && !interrupted ? [`A later job did not end. ${submission.cutShort}`] : [];
  const hasCode = done && !interrupted && laterFailure.length === 0;
  return {
    done,
    exitCode: hasCode ? Math.max(...jobs.map(({ code }) => code ?? 0)) : null,
    jobs,
    output: [...jobs.map(jobListing), ...laterFailure].join('\n'),
  };
}

/** Reports on a job and those submitted with it, as soon as they are done or the wait is over. */
export async function followJob(file: string, jobId: number, waitMs: number, signal: AbortSignal): Promise<JobReport> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    const report = jobReport(file, jobId);
    if (report.done || signal.aborted || performance.now() >= deadline) return report;
    const submission = findSubmission(file, (other) => other.jobId === jobId && !other.jobIds);
    await Promise.race([pause(POLL_MS), ...(submission ? [submission.ended] : [])]);
  }
}
