import { installationOf, selectDatabase, type Db } from '../database/installation.ts';
import { layoutDds } from '../database/layout.ts';
import { startups } from '../jobs/procedures.ts';
import type { Message } from '../messages/index.ts';
import { refuse } from '../messages/refusal.ts';
import { destroyDataset } from '../nucleus/dataset-loss.ts';
import type { OnDatabase, RunResult, Site } from '../site.ts';
import { findDataset } from '../system/catalog.ts';
import type { FormattedHeader } from '../system/formatted-datasets.ts';
import type { Progress } from '../system/task.ts';
import { recoverValues } from '../views/recovery/recover-statement.ts';
import { findRepairs, formatJob } from '../views/recovery/repairs.ts';
import { backOutOpenUpdates, keepBaseline, whyUnreadable } from './baseline.ts';
import { compareDatabases, isIdentical, type Comparison } from './comparison.ts';
import { withCopy } from './site-copy.ts';

const HIGHEST_SUCCESS = 4;
const STAGES = { format: 'The format job', generate: 'ADARAI RECOVER', recover: 'The recovery job' };

export interface RehearsalOptions extends OnDatabase {
  /** An edited job, run in place of the generated one. */
  job?: string;
  /** The ADARAI RECOVER statement, as the `recovery` view gives it. With FILE, the copy's database is left standing. */
  statement?: string;
  onProgress?(progress: Progress): void;
}

/** One submission on the copy. Its job ids mean nothing in the original site. */
export interface RehearsalStage extends RunResult {
  name: keyof typeof STAGES;
}

export interface Rehearsal {
  /** Only `identical` proves the recovery. `failed` means that a job did not succeed. */
  outcome: 'identical' | 'different' | 'not-compared' | 'failed';
  summary: string;
  /** The first error of the stage that failed. */
  cause: Message | null;
  /** The recovery job that was run, or would have been. */
  job: string | null;
  stages: RehearsalStage[];
  /** `before` is the original's committed state, `after` the recovered copy. */
  comparison: Comparison | null;
}

/** Destroys the database on a copy of the site, recovers it there, and compares it with the original. */
export function rehearse(site: Site, options: RehearsalOptions = {}): Rehearsal {
  const { statement = 'ADARAI RECOVER', onProgress } = options;
  const wholeDatabase = recoverValues(statement).FILE === undefined;
  if (options.job?.trim() === '') refuse('badCall', 'There is nothing to rehearse: the job is empty');
  const { dbid } = installationOf(selectDatabase(site.store, options.dbid));
  onProgress?.({ label: 'Copying the site', done: 0, total: 1 });
  return withCopy(site, (copy) => {
    const db = selectDatabase(copy.store, dbid);
    const unreadable = whyUnreadable(db);
    const baseline = unreadable ? undefined : keepBaseline(db);
    const committedIsKnown = baseline && backOutOpenUpdates(db, baseline);
    if (wholeDatabase) destroyDatabase(db);
    const { failed, ...ran } = runStages(copy, db, { ...options, statement });
    const result = { ...ran, cause: null, comparison: null };
    if (failed) {
      const summary = `${STAGES[failed.name]} ended with code ${failed.exitCode}, so the database was not recovered`;
      return { ...result, outcome: 'failed', summary, cause: firstError(failed) };
    }
    const left = whyUnreadable(db);
    if (left)
      return { ...result, outcome: 'failed', summary: `The job ended, but the database is not usable: ${left}` };
    const notCompared = (why: string): Rehearsal => ({
      ...result,
      outcome: 'not-compared',
      summary: `The recovery job ran, not compared: in the original, ${why}`,
    });
    if (!baseline) return notCompared(unreadable as string);
    // Locks belong to a nucleus session, and an optimized or file-level job may place extents elsewhere.
    const ignored = ['locks', ...(statement === 'ADARAI RECOVER' && !options.job ? [] : ['extents'])];
    const comparison = compareDatabases(baseline, db, { ignored, onProgress });
    if (!committedIsKnown && !isIdentical(comparison))
      return notCompared('WORK is lost, so its uncommitted updates cannot be told from the rest');
    return { ...result, comparison, ...judge(comparison) };
  });
}

function judge(comparison: Comparison): Pick<Rehearsal, 'outcome' | 'summary'> {
  const { files, records, differences } = comparison;
  if (isIdentical(comparison))
    return {
      outcome: 'identical',
      summary: `The recovered database equals the original: ${records} record(s) in ${files} file(s), with their FCBs and FDTs`,
    };
  const where = differences.length > 0 ? `${differences.length} file(s)` : 'its GCB';
  return { outcome: 'different', summary: `The recovered database differs from the original in ${where}` };
}

function destroyDatabase(db: Db): void {
  const { store } = db;
  const works = startups(db).flatMap(({ datasets }) => datasets.DDWORKR1 ?? []);
  store.write(() => {
    for (const dsn of [...Object.values(layoutDds(db)), ...works]) {
      const dataset = findDataset<FormattedHeader>(store, dsn);
      if (dataset?.header.formatted) destroyDataset(store, dataset);
    }
  });
}

function runStages(
  copy: Site,
  db: Db,
  { job: edited, statement, onProgress }: RehearsalOptions & { statement: string },
): Pick<Rehearsal, 'stages' | 'job'> & { failed?: RehearsalStage } {
  const { dbid, prefix } = installationOf(db);
  const stages: RehearsalStage[] = [];
  const run = (name: RehearsalStage['name'], text: string): RehearsalStage => {
    onProgress?.({ label: STAGES[name], done: Object.keys(STAGES).indexOf(name), total: 3 });
    const stage = { name, ...copy.run(text, { dbid, onProgress }) };
    stages.push(stage);
    return stage;
  };
  const format = formatJob(db, findRepairs(db));
  const formatted = format === null ? undefined : run('format', format);
  if (formatted?.exitCode) return { stages, job: edited ?? null, failed: formatted };
  // An edited job needs this too: it has the last PLOG copied.
  const generated = run('generate', statement);
  const job = edited ?? (generated.exitCode <= 8 ? copy.get(`${prefix}.RECOVER`) : null);
  if (job === null || (!edited && generated.exitCode > HIGHEST_SUCCESS)) return { stages, job, failed: generated };
  const recovered = run('recover', job);
  return { stages, job, failed: recovered.exitCode > HIGHEST_SUCCESS ? recovered : undefined };
}

function firstError({ jobs }: RunResult): Message | null {
  const messages = jobs.flatMap(({ log, steps }) => [...log, ...steps.flatMap((step) => step.messages)]);
  return (
    messages.find(({ severity }) => severity === 'error') ??
    messages.find(({ severity }) => severity !== 'notice') ??
    null
  );
}
