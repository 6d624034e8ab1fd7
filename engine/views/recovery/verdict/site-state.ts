import { dibEntries } from '../../../database/dib.ts';
import { allFcbs } from '../../../database/fcb.ts';
import { CONDITION_TEXTS, installationOf, type Db } from '../../../database/installation.ts';
import type { Startup } from '../../../jobs/procedures.ts';
import { exitIsWorking } from '../../../logs/copy-exit.ts';
import { uncopiedLogs } from '../../../logs/log-datasets.ts';
import { usedBlocks } from '../../../logs/rlog-writer.ts';
import { eventPage, rlogGenerations, type Rlog } from '../../../logs/rlog.ts';
import { activeNuclei } from '../../../nucleus/nucleus.ts';
import { planSteps, type Plan } from '../../../recovery/plan.ts';
import { lacksDsim, readableRlog, type PendingCopy } from '../../../recovery/rlog-plan.ts';
import { armedFaults, type ArmedFault } from '../../../system/armed-faults.ts';
import { timestamp } from '../../../system/clock.ts';
import { findGenerationGroup, generationsOf } from '../../../system/generation-groups.ts';
import type { Repair } from '../repairs.ts';
import { intervention, listed, note, type Finding } from './finding.ts';

/** Losing these is the disaster that the job is for. */
const DATABASE_PARTS = ['ASSO', 'DATA', 'WORK'];

/** A plain restore, or a recovery job that failed after its first step, has dropped what the generation before had logged. */
function wentBack({ store }: Db, rlog: Rlog, { events, generation }: Plan): boolean {
  const [base] = events;
  if (
    base?.type !== 'restore' ||
    events.some((event) => event.type === 'utility' && event.run.function === 'REGENERATE')
  )
    return false;
  const [previous] = eventPage(store, rlog, generation.number - 1, 0, 1);
  return previous !== undefined && base.updateSeq > previous.seq;
}

export function rlogFindings(db: Db, plan: Plan, pending: PendingCopy[]): Finding[] {
  const rlog = readableRlog(db);
  const { state, blocks } = rlog.header;
  const { end } = plan.generation;
  const found: Finding[] = [];
  if (state !== 'active') {
    const text = `The RLOG is ${state}, so nothing has been logged${end ? ` since ${timestamp(end.at)} UTC` : ''}`;
    found.push(intervention('notLogging', text, end ?? undefined));
  } else if (pending.length > 0 && usedBlocks(rlog, rlogGenerations(db.store, rlog)) >= blocks)
    found.push(
      intervention(
        'rlogOutOfService',
        'The RLOG is in its last block, and may have no room to record the last PLOG copy',
      ),
    );
  if (wentBack(db, rlog, plan))
    found.push(
      note(
        'restoredOnly',
        'The database was restored and not regenerated, so the updates made after its save are not in it',
      ),
    );
  if (lacksDsim(db, plan))
    found.push(
      intervention('dsimRequired', 'The Delta Save Facility was active, so RECOVER needs DSIMSIZE and DSIMDEV'),
    );
  return found;
}

/** Whether ADARAI RECOVER would get the last PLOG blocks copied. */
export function copyFindings(db: Db, pending: PendingCopy[], [startup]: Startup[]): Finding[] {
  const stranded = uncopiedLogs(db, 'PLOG')
    .filter(({ header }) => header.usedBlocks && !(header.exit && exitIsWorking(db.store)))
    .map(({ dsn }) => dsn);
  const open = activeNuclei(db).flatMap(({ plog }) => plog?.sequential ?? []);
  const needed = ['DDRLOGR1', ...(pending.length > 0 ? ['DDPLOGR1'] : [])];
  const lacking = startup ? needed.filter((dd) => !startup.datasets[dd]) : [];
  return [
    ...(stranded.length > 0
      ? [intervention('plogLeftOut', `${listed(stranded)} is not copied, and no working exit would copy it`)]
      : []),
    ...open.map((dsn) => intervention('sequentialLogOpen', `The sequential PLOG ${dsn} is still being written`)),
    ...lacking.map((dd) =>
      intervention('jobCannotRun', `ADARAI RECOVER needs ${dd}, which procedure ${startup?.name} does not have`),
    ),
  ];
}

export function databaseFindings(db: Db, repairs: Repair[]): Finding[] {
  const { condition, dbid, unloggedRun } = installationOf(db);
  const loading = condition === 'sound' ? allFcbs(db).filter((fcb) => fcb.loading) : [];
  const [unlogged] = [
    ...dibEntries(db).map(({ utility, jobName }) => `${utility} of job ${jobName} has not finished`),
    ...loading.map(({ number }) => `The load or restore of file ${number} has not finished`),
    ...(unloggedRun ? [`${unloggedRun} has changed the database`] : []),
  ];
  return [
    ...(condition === 'sound'
      ? []
      : [note('databaseUnreadable', `Database ${dbid} needs recovery: ${CONDITION_TEXTS[condition]}`)]),
    ...repairs.map(({ dsn, component, scratched, statement }) =>
      (DATABASE_PARTS.includes(component) && !scratched ? note : intervention)(
        'formatFirst',
        `${dsn} was ${scratched ? 'scratched' : 'destroyed'}, and needs ${statement}`,
      ),
    ),
    ...(unlogged ? [intervention('unfinishedUtility', `${unlogged}, and the RLOG does not record it`)] : []),
  ];
}

export function faultFindings({ store }: Db, plan: Plan, pending: PendingCopy[]): Finding[] {
  const restores = planSteps(plan).filter(({ utility }) => utility === 'ADASAV');
  const strikes: Partial<Record<ArmedFault, boolean>> = {
    'interrupt restore': restores.length > 0,
    'interrupt restplog': restores.some(({ inputs }) => inputs.DDPLOG),
    'rlog-miss plcopy': pending.length > 0,
    'rlog-error': pending.length > 0,
  };
  return armedFaults(store)
    .filter((fault) => strikes[fault])
    .map((fault) => intervention('faultArmed', `The fault "${fault}" is armed, and would strike the recovery`));
}

/** A full generation data group drops its oldest copies as RECOVER, and then the job's own sessions, add new ones. */
export function rollOffFindings(db: Db, plan: Plan, pending: PendingCopy[]): Finding[] {
  const base = `${installationOf(db).prefix}.PLOGCOPY`;
  const keep = findGenerationGroup(db.store, base)?.keep;
  if (!keep) return [];
  const steps = planSteps(plan);
  const added = pending.length + Math.max(0, steps.filter(({ action }) => action === 'end').length - 1);
  const copies = generationsOf(db.store, base);
  const dropped = new Set(copies.slice(0, Math.max(0, copies.length + added - keep)));
  const needed = [...new Set(steps.flatMap(({ inputs }) => Object.values(inputs).flat()))].filter((dsn) =>
    dropped.has(dsn),
  );
  const text = `${base} keeps ${keep} generations, so the next copy would roll off ${listed(needed)}, which the job reads`;
  return needed.length > 0 ? [intervention('copyRollsOff', text)] : [];
}
