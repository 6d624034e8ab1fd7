import { CONDITION_TEXTS, installationOf, type Db } from '../../database/installation.ts';
import { readJob, type JobSummary } from '../../jobs/listing.ts';
import { preparedRlog, rlogGenerations } from '../../logs/rlog.ts';
import { isActive, pendingAutorestarts } from '../../nucleus/nucleus.ts';
import type { Store } from '../../store/store.ts';
import { jobLabel, type JobMessage } from '../../system/spool.ts';
import { findText } from '../../system/text-datasets.ts';
import { findRepairs } from '../recovery/repairs.ts';
import type { ViewRequest } from '../request.ts';
import { selectJobs } from './jobs.ts';

const JOB_STATEMENT = /^\/\/([^* ]+) +JOB\b/gm;
/** Jobs with only these functions leave a generated job as good as it was. */
const HARMLESS = /^((ADAFRM \w+|ADAREP \w+|ADARAI (LIST|CHKDB))(, |$))+$/;
const MOST_REPORTED = 8;

export interface GeneratedJob {
  /** The run of ADARAI RECOVER. */
  by: JobSummary;
  statement: string;
  /** The data set that holds the job; null if RECOVER wrote none. */
  dsn: string | null;
  /** What RECOVER said about updates that the job leaves out. */
  omissions: JobMessage[];
  /** What has happened since that the job does not know of. */
  stale: string | null;
}

export interface RecoveryRun {
  /** More than one when the job is continued. */
  jobs: JobSummary[];
  state: 'running' | 'failed' | 'succeeded';
}

export interface RecoveryEvidence {
  /** Counted in Data Storage, not taken from the FCBs. */
  records: number;
  files: number;
  /** What ran is not what RECOVER wrote. */
  edited: boolean;
  /** Files whose FCB gives another count. */
  miscounted: number[];
  /** What the first and last steps that restored or reapplied something said of it. */
  reports: { step: string; text: string }[];
}

/** Where a recovery stands. It is read from the spool, so it is the same after a reload, in another tab or after the CLI. */
export interface RecoveryGuideView {
  lastJobId: number;
  /** Why the database must be recovered, if it must. */
  lost: string | null;
  /** A recovery job is running, has failed, or has left the nucleus down, and nothing has followed. */
  underWay: boolean;
  generated: GeneratedJob | null;
  run: RecoveryRun | null;
  evidence: RecoveryEvidence | null;
  /** A job that failed after its restore had begun the current generation, which therefore lacks the later updates. */
  failedRestore: number | null;
}

/** Looks only at jobs after the one numbered `since`. */
export function recoveryGuideView(request: ViewRequest): RecoveryGuideView {
  const { db, store } = request;
  const lost = whyLost(db);
  const lastJobId = store.value<number>('SELECT max(id) FROM job') ?? 0;
  const none = {
    lastJobId,
    lost,
    failedRestore: failedRestore(db),
    underWay: false,
    generated: null,
    run: null,
    evidence: null,
  };
  const dsn = `${installationOf(db).prefix}.RECOVER`;
  const [by] = selectJobs(
    store,
    "WHERE id > ? AND summary = 'ADARAI RECOVER' AND (ended_at IS NULL OR instr(jcl, ?)) ORDER BY id DESC LIMIT 1",
    request.number('since') ?? 0,
    dsn,
  );
  if (!by) return none;
  const { jcl, steps } = readJob(store, by.id);
  const text = by.status === 'ended' && (by.code ?? 0) <= 8 ? findText(store, { dsn }) : undefined;
  const names = [...(text ?? '').matchAll(JOB_STATEMENT)].map(([, name]) => name);
  const later = selectJobs(store, "WHERE id > ? AND origin <> 'exit' ORDER BY id LIMIT 1000", by.id);
  const attempts = later.filter(({ origin, name }) => origin === 'user' && name === names[0]);
  const run = lastRun(store, attempts, names.length);
  if (run?.state === 'succeeded' && lost) return none;
  const other = later.find((job) => !attempts.includes(job) && !HARMLESS.test(job.summary));
  const generated: GeneratedJob = {
    by,
    statement: (jcl.match(/^ADARAI .*\S/gm) ?? []).join('\n'),
    dsn: text === undefined ? null : dsn,
    omissions: steps.flatMap(({ messages }) => messages).filter(({ key }) => key === 'plogLeftOut'),
    stale: other ? `${jobLabel(other.id)} ${other.name} has run` : run ? null : loggedSince(db, by),
  };
  return {
    ...none,
    generated,
    run,
    underWay: run !== null && !other && !(run.state === 'succeeded' && isActive(db)),
    evidence: run?.state === 'succeeded' ? evidenceOf(db, run, text ?? '') : null,
  };
}

function whyLost(db: Db): string | null {
  const { condition } = installationOf(db);
  if (condition !== 'sound') return CONDITION_TEXTS[condition];
  const workLost = pendingAutorestarts(db).length > 0 && findRepairs(db).some(({ component }) => component === 'WORK');
  return workLost ? 'WORK is lost while an autorestart is pending' : null;
}

function succeeded({ status, code }: JobSummary): boolean {
  return status === 'ended' && (code ?? 0) <= 4;
}

function lastRun(store: Store, attempts: JobSummary[], expected: number): RecoveryRun | null {
  const continues = ({ id }: JobSummary): boolean =>
    Boolean(store.value("SELECT instr(jcl, char(10) || '/*AFTER ') FROM job WHERE id = ? AND status <> 'queued'", id));
  const first = attempts.findLastIndex((job) => !continues(job));
  if (first < 0) return null;
  const jobs = attempts.slice(first);
  if (jobs.some((job) => job.endedAt !== null && !succeeded(job))) return { jobs, state: 'failed' };
  return { jobs, state: jobs.length >= expected && jobs.every(succeeded) ? 'succeeded' : 'running' };
}

function loggedSince(db: Db, { endedAt }: JobSummary): string | null {
  const newest = db.store.get<{ at: number; summary: string }>(
    "SELECT event ->> 'at' AS at, event ->> 'summary' AS summary FROM rlog_event WHERE dataset = ? ORDER BY generation DESC, id DESC LIMIT 1",
    preparedRlog(db)?.id ?? 0,
  );
  return newest && endedAt !== null && newest.at > endedAt ? `The RLOG has a later entry (${newest.summary})` : null;
}

function failedRestore(db: Db): number | null {
  const { store } = db;
  const rlog = preparedRlog(db);
  const opening = store.get<{ type: string; at: number; jobName: string }>(
    "SELECT type, event ->> 'at' AS at, event ->> 'jobName' AS jobName FROM rlog_event WHERE dataset = ? AND generation = ? ORDER BY id LIMIT 1",
    rlog?.id ?? 0,
    (rlog && rlogGenerations(store, rlog).at(-1)?.number) ?? 0,
  );
  if (opening?.type !== 'restore') return null;
  const [job] = selectJobs(
    store,
    'WHERE name = ? AND started_at <= ? ORDER BY id DESC LIMIT 1',
    opening.jobName,
    opening.at,
  );
  return job && job.endedAt !== null && !succeeded(job) ? job.id : null;
}

function evidenceOf({ store, id }: Db, { jobs }: RecoveryRun, generated: string): RecoveryEvidence {
  const files = store.all<{ fnr: number; expected: number; counted: number }>(
    `SELECT fnr, fcb ->> 'records' AS expected,
       (SELECT count(*) FROM record WHERE record.db = file.db AND record.fnr = file.fnr) AS counted FROM file WHERE db = ?`,
    id,
  );
  const ran = jobs.map((job) => readJob(store, job.id));
  const statements = (jcl: string): string => jcl.replace(/^\/[/]?\*.*$/gm, '').replace(/\s/g, '');
  const reports = ran
    .flatMap(({ steps }) => steps)
    .filter(({ program }) => program === 'ADASAV' || program === 'ADARES')
    .flatMap(({ name, outputs }) =>
      (outputs.DDDRUCK?.match(/^.*\d.*\b(restored|reapplied|applied|regenerated)\b.*$/gim) ?? [])
        .slice(-2)
        .map((text) => ({ step: name, text })),
    );
  return {
    edited: statements(ran.map(({ jcl }) => jcl).join('\n')) !== statements(generated),
    files: files.length,
    records: files.reduce((sum, { counted }) => sum + counted, 0),
    miscounted: files.filter(({ expected, counted }) => expected !== counted).map(({ fnr }) => fnr),
    reports: reports.filter((_, index) => index < MOST_REPORTED / 2 || index >= reports.length - MOST_REPORTED / 2),
  };
}
