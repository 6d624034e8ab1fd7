import type { Db } from '../../../database/installation.ts';
import { rlogGenerations } from '../../../logs/rlog.ts';
import type { Plan } from '../../../recovery/plan.ts';
import { choiceOf, recoveryPoints } from '../../../recovery/points.ts';
import { prepareRecovery, readableRlog, type PendingCopy } from '../../../recovery/rlog-plan.ts';
import type { ViewQuery } from '../../request.ts';
import { pointQuery, recoverStatement } from '../recover-statement.ts';
import type { Finding, Limit } from './finding.ts';
import type { InputCheck } from './inputs.ts';

/** The latest state that a generated job can still bring back. */
export interface Fallback {
  at: number;
  /** Completes "Recover to ...". */
  label: string;
  /** For the `recovery` view. */
  query: ViewQuery;
  statement: string;
}

function fallbackTo(at: number, label: string, query: ViewQuery): Fallback {
  return { at, label, query, statement: recoverStatement(query) };
}

function limitsOf(findings: Finding[]): Limit[] {
  return findings.flatMap(({ limit }) => limit ?? []);
}

/** Goes back through the generations until a plan has all its inputs. */
export function findFallback(db: Db, inputs: InputCheck, assumed: PendingCopy[]): Fallback | null {
  const generations = rlogGenerations(db.store, readableRlog(db)).reverse();
  for (const [relgen, { unreadable, number, end }] of generations.entries()) {
    if (unreadable) continue;
    const plan = prepareRecovery(db, { relgen })({ assumed });
    const limits = limitsOf(inputs.findings(plan));
    if (limits.length === 0 && end)
      return fallbackTo(end.at, `the end of generation ${number}`, relgen ? { relgen: String(relgen) } : {});
    const found = latestPoint(
      db,
      plan,
      relgen,
      limits,
      (shorter) => limitsOf(inputs.findings(shorter({ assumed }))).length === 0,
    );
    if (found) return found;
  }
  return null;
}

function latestPoint(
  db: Db,
  { generation, events }: Plan,
  relgen: number,
  limits: Limit[],
  holds: (plan: ReturnType<typeof prepareRecovery>) => boolean,
): Fallback | undefined {
  const lowest = (values: number[]): number => values.reduce((low, value) => Math.min(low, value), Infinity);
  const seq = lowest(limits.map((limit) => limit.seq));
  const eventId = lowest(limits.flatMap((limit) => limit.eventId ?? []));
  const points = recoveryPoints(generation, events).filter(
    ({ mark, event, insideSave }) => !insideSave && mark.seq <= seq && event.id <= eventId,
  );
  // The last one nearly always holds; the strides grow so that a long generation is not planned thousands of times.
  for (let back = 1; points.length > 0; back *= 2) {
    const point = points.at(-Math.min(back, points.length)) as (typeof points)[number];
    if (holds(prepareRecovery(db, { relgen, point: choiceOf(point) })))
      return fallbackTo(point.mark.at, point.label, pointQuery(point, relgen));
    if (back >= points.length) break;
  }
  return undefined;
}
