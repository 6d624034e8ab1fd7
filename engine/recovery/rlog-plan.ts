import { installationOf, type Db } from '../database/installation.ts';
import { uncopiedLogs } from '../logs/log-datasets.ts';
import { segmentsOf } from '../logs/log-records.ts';
import type { LogCopy } from '../logs/rlog-events.ts';
import {
  copyEvents,
  generationEvents,
  preparedRlog,
  rlogGenerations,
  type Generation,
  type Rlog,
} from '../logs/rlog.ts';
import { refuse } from '../messages/refusal.ts';
import { generationName } from '../system/generation-groups.ts';
import type { Plan } from './plan.ts';
import { planRecovery } from './planner.ts';
import type { Written } from './plog-chain.ts';

export interface RecoveryOptions {
  relgen?: number;
  drives?: number;
}

/** An uncopied PLOG, under the name that its copy would get. */
export interface PendingCopy extends LogCopy {
  source: string;
}

export function readableRlog(db: Db): Rlog {
  const { rlog: dsn, dbid } = installationOf(db);
  const rlog =
    preparedRlog(db) ??
    refuse(
      'rlogUnusable',
      dsn ? `The RLOG ${dsn} is not prepared or has lost its content` : `Database ${dbid} has no RLOG`,
    );
  if (rlog.header.old) refuse('oldRlog', `The RLOG ${dsn} is from a version before 7.1; run ADARAI PREPARE`);
  return rlog;
}

export function selectGeneration({ store }: Db, rlog: Rlog, relgen = 0): Generation {
  const generations = rlogGenerations(store, rlog);
  const generation =
    generations.at(-1 - relgen) ??
    refuse('badRelgen', `RELGEN=${relgen} is not valid: the RLOG holds generations 0 to ${generations.length - 1}`);
  if (generation.unreadable)
    refuse(
      'generationUnreadable',
      `Generation ${generation.number} is ${generation.status}: its records cannot be read`,
    );
  return generation;
}

export function pendingCopies(db: Db): PendingCopy[] {
  const base = `${installationOf(db).prefix}.PLOGCOPY`;
  return uncopiedLogs(db, 'PLOG')
    .map(({ id, dsn }) => ({ source: dsn, spans: segmentsOf(db.store, id) }))
    .filter(({ spans }) => spans.length > 0)
    .map((log, index) => ({ ...log, dsn: generationName(db.store, base, index + 1) }));
}

/** Plans from the RLOG. `assumed` copies are treated as recorded, which lets a preview look past the next PLOG switch. */
export function planFromRlog(
  db: Db,
  options: RecoveryOptions,
  logs: { assumed?: LogCopy[]; expected?: Written[] } = {},
): Plan {
  const rlog = readableRlog(db);
  const generation = selectGeneration(db, rlog, options.relgen);
  return planRecovery({
    generation,
    events: generationEvents(db.store, rlog, generation.number),
    copies: [...copyEvents(db.store, rlog, generation.number), ...(logs.assumed ?? [])],
    expected: logs.expected ?? [],
    drives: options.drives,
  });
}
