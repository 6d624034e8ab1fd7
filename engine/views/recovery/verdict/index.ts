import type { Db } from '../../../database/installation.ts';
import { startups } from '../../../jobs/procedures.ts';
import { refusalOf } from '../../../messages/refusal.ts';
import { pendingCopies, prepareRecovery, readableRlog, type PendingCopy } from '../../../recovery/rlog-plan.ts';
import { readSetting } from '../../../store/settings.ts';
import type { ViewRequest } from '../../request.ts';
import { findRepairs } from '../repairs.ts';
import { findFallback, type Fallback } from './fallback.ts';
import { loss, NOTHING, type Finding, type Reason, type Verdict } from './finding.ts';
import { InputCheck } from './inputs.ts';
import { jobFindings } from './job-check.ts';
import { copyFindings, databaseFindings, faultFindings, rlogFindings, rollOffFindings } from './site-state.ts';

export type { Fallback, Reason, Verdict };

const WORST_FIRST: Verdict[] = ['unrecoverable', 'needs-intervention', 'recoverable'];
const MOST_REASONS = 20;

export interface Recoverability {
  /**
   * `recoverable`: the job of a plain ADARAI RECOVER runs as it is and reaches the last commit.
   * `needs-intervention`: no data is known to be lost, but someone must act first.
   * `unrecoverable`: no job from this RLOG reaches the last commit.
   */
  verdict: Verdict;
  /** The worst first. */
  reasons: Reason[];
  /** The time up to which the data can be recovered, at best that of the site's last activity; null if it cannot be at all. */
  recoverableUntil: number | null;
  /** Set when that is short of the last commit. */
  fallback: Fallback | null;
  /** Copies still to be made, which is normal. */
  pendingCopies: Pick<PendingCopy, 'source' | 'dsn'>[];
}

/** The header shows the verdict too, so the views share one. */
export function recoverabilityView(request: ViewRequest): Recoverability {
  const { db } = request;
  return request.once(`verdict ${db.id}`, () => checkRecoverability(db));
}

/** Checks that the current generation's recovery job would run, and would reach the last commit. Changes nothing. */
export function checkRecoverability(db: Db): Recoverability {
  const pending = pendingCopies(db);
  const inputs = new InputCheck(db, pending);
  let findings: Finding[] = [];
  const refusal = refusalOf(() => (findings = findAll(db, inputs, pending)));
  if (refusal) findings = [loss(refusal.key, refusal.text, NOTHING)];
  const limited = findings.some(({ limit }) => limit);
  const fallback = limited && !refusalOf(() => readableRlog(db)) ? findFallback(db, inputs, pending) : null;
  const reasons = findings
    .sort((a, b) => WORST_FIRST.indexOf(a.effect) - WORST_FIRST.indexOf(b.effect))
    .slice(0, MOST_REASONS)
    .map(({ limit, ...reason }) => reason);
  return {
    verdict: reasons[0]?.effect ?? 'recoverable',
    reasons,
    recoverableUntil: limited ? (fallback?.at ?? null) : (readSetting(db.store, 'clock') ?? null),
    fallback,
    pendingCopies: pending.map(({ source, dsn }) => ({ source, dsn })),
  };
}

function findAll(db: Db, inputs: InputCheck, pending: PendingCopy[]): Finding[] {
  const plan = prepareRecovery(db, {})({ assumed: pending });
  const procedures = startups(db);
  const repairs = findRepairs(db, procedures);
  return [
    ...inputs.findings(plan),
    ...rlogFindings(db, plan, pending),
    ...copyFindings(db, pending, procedures),
    ...rollOffFindings(db, plan, pending),
    ...databaseFindings(db, repairs),
    ...jobFindings(
      db,
      plan,
      repairs.map(({ dsn }) => dsn),
    ),
    ...faultFindings(db, plan, pending),
  ];
}
