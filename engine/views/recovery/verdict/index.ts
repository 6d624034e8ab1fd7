import { installationOf, type Db } from '../../../database/installation.ts';
import { exitIsWorking } from '../../../logs/copy-exit.ts';
import { uncopiedLogs } from '../../../logs/log-datasets.ts';
import { LogReader } from '../../../logs/log-reader.ts';
import { message, type Message } from '../../../messages/index.ts';
import { isRefusal, refusalOf } from '../../../messages/refusal.ts';
import { findDataset } from '../../../system/catalog.ts';
import { now } from '../../../system/clock.ts';
import { readText } from '../../../system/text-datasets.ts';
import { writeJob } from '../../../recovery/job-writer.ts';
import { planErrors, planSteps, type Plan } from '../../../recovery/plan.ts';
import { pendingCopies, prepareRecovery, readableRlog, type PendingCopy } from '../../../recovery/rlog-plan.ts';
import { parseSkeleton } from '../../../recovery/skeleton.ts';

export type Verdict = 'recoverable' | 'needs-intervention' | 'unrecoverable';

/** `effect` is the best verdict that this reason leaves possible. */
export interface Reason extends Message {
  effect: Verdict;
}

export interface Recoverability {
  verdict: Verdict;
  reasons: Reason[];
  /** The time up to which the data can be recovered; null if it cannot be at all. */
  recoverableUntil: number | null;
}

/** Checks that the current generation's recovery job would run, and would reach the last commit. Changes nothing. */
export function checkRecoverability(db: Db): Recoverability {
  let reasons: Reason[];
  try {
    reasons = findReasons(db);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    reasons = [{ ...error.detail, effect: 'unrecoverable' }];
  }
  const verdict =
    (['unrecoverable', 'needs-intervention'] as const).find((bad) => reasons.some(({ effect }) => effect === bad)) ??
    'recoverable';
  return { verdict, reasons, recoverableUntil: verdict === 'unrecoverable' ? null : now(db.store) };
}

function findReasons(db: Db): Reason[] {
  const { prefix, dbid } = installationOf(db);
  const { state } = readableRlog(db).header;
  const pending = pendingCopies(db);
  const plan = prepareRecovery(db, {})({ assumed: pending });
  const reasons = planErrors(plan)
    .filter(({ key }) => key !== 'jobHasErrors')
    .map(({ key, text }): Reason => ({
      ...message(key, text),
      effect: key === 'noFullSave' ? 'unrecoverable' : 'needs-intervention',
    }));
  if (state !== 'active')
    reasons.push({
      ...message('rlogUnusable', `The RLOG is ${state}, so nothing is being logged`),
      effect: 'needs-intervention',
    });
  const skeletonProblem = refusalOf(() =>
    writeJob(plan, parseSkeleton(readText(db.store, { dsn: `${prefix}.SKELETON` })), dbid),
  );
  if (skeletonProblem) reasons.push({ ...skeletonProblem, effect: 'needs-intervention' });
  const stranded = uncopiedLogs(db, 'PLOG').filter(
    ({ header }) => header.usedBlocks && !(header.exit && exitIsWorking(db.store)),
  );
  for (const { dsn } of stranded)
    reasons.push({
      ...message('plogLeftOut', `${dsn} is not copied, and no working exit would copy it`),
      effect: 'needs-intervention',
    });
  return [...reasons, ...missingInputs(db, plan, pending)];
}

function missingInputs(db: Db, plan: Plan, pending: PendingCopy[]): Reason[] {
  const { store } = db;
  const { dbid, updateSeq } = installationOf(db);
  const lost = (key: Message['key'], text: string): Reason => ({ ...message(key, text), effect: 'unrecoverable' });
  const reasons: Reason[] = [];
  for (const { inputs, logRange, summary } of planSteps(plan)) {
    const names = Object.values(inputs)
      .flat()
      .map((dsn) => pending.find((copy) => copy.dsn === dsn)?.source ?? dsn);
    const absent = names.filter((dsn) => !findDataset(store, dsn));
    reasons.push(
      ...absent.map((dsn) => lost('datasetNotFound', `${dsn} is no longer catalogued. It is needed to: ${summary}`)),
    );
    if (!logRange || absent.length > 0) continue;
    const missing = new LogReader(
      store,
      names.flatMap((dsn) => findDataset(store, dsn) ?? []),
      dbid,
    ).missingRecords(logRange.after, logRange.upTo);
    if (missing > 0)
      reasons.push(lost('plogGap', `${missing} PLOG record(s) are missing. They are needed to: ${summary}`));
  }
  if (plan.reachedSeq < updateSeq)
    reasons.push(lost('plogGap', 'The latest updates are in no PLOG that the RLOG knows'));
  return reasons;
}
