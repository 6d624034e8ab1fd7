import { jobSummaries, readJob, type JobSummary, type SpooledJob } from '../../jobs/listing.ts';
import { message, type Message, type MessageKey } from '../../messages/index.ts';
import type { ViewRequest } from '../request.ts';

const PAGE = 50;

export interface ConsoleLine extends Message {
  number: number;
  at: number;
  dbid: number | null;
}

/** Newest first. */
export function jobsView(request: ViewRequest): { total: number; jobs: JobSummary[] } {
  const { offset, limit } = request.page(PAGE);
  return {
    total: request.store.value<number>('SELECT max(id) FROM job') ?? 0,
    jobs: jobSummaries(request.store, offset, limit),
  };
}

export function jobView(request: ViewRequest): SpooledJob {
  return readJob(request.store, request.numberArg('job'));
}

/** Newest first. */
export function consoleView(request: ViewRequest): { total: number; lines: ConsoleLine[] } {
  const { store } = request;
  const { offset, limit } = request.page(PAGE);
  const rows = store.all<{ id: number; at: number; dbid: number | null; message: MessageKey; text: string }>(
    'SELECT * FROM console ORDER BY id DESC LIMIT ? OFFSET ?',
    limit,
    offset,
  );
  return {
    total: store.value<number>('SELECT max(id) FROM console') ?? 0,
    lines: rows.map(({ id, at, dbid, message: key, text }) => ({ ...message(key, text), number: id, at, dbid })),
  };
}
