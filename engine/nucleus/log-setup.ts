import type { Db } from '../database/installation.ts';
import { requireDd, type DatasetDds } from '../database/layout.ts';
import { awaitsCopy, uncopiedLogs, type LogHeader, type LogKind } from '../logs/log-datasets.ts';
import { newRing, type RingState } from '../logs/log-ring.ts';
import { refuse } from '../messages/refusal.ts';
import { findDataset } from '../system/catalog.ts';
import { requireFormatted, requireShape } from '../system/formatted-datasets.ts';
import type { AdarunValues } from './adarun.ts';
import { activeNuclei, hasCopyExit, nucleusUsing } from './nucleus.ts';

const KEYWORDS = {
  PLOG: { count: 'NPLOG', device: 'PLOGDEV', size: 'PLOGSIZE', dualDevice: 'DUALPLD', dualSize: 'DUALPLS' },
  CLOG: { count: 'NCLOG', device: 'CLOGDEV', size: 'CLOGSIZE', dualDevice: 'DUALCLD', dualSize: 'DUALCLS' },
} as const;
const DUAL_KEYWORDS = ['DUALPLD', 'DUALPLS', 'DUALCLD', 'DUALCLS', 'UEX2'] as const;

export interface LogSetup {
  plog: RingState | null;
  sequential: string | null;
  clog: RingState | null;
}

/** The logs that the ADARUN parameters and the start-up JCL ask for. Refuses any combination that Adabas would. */
export function planLogs(db: Db, parameters: AdarunValues, dds: DatasetDds): LogSetup {
  const { PLOGRQ = 'YES', UEX2, UEX12, NUCID = 0 } = parameters;
  if (UEX2 && UEX12) refuse('startRefused', 'UEX2 and UEX12 exclude each other');
  const plog = planRing(db, 'PLOG', parameters, dds);
  const clog = planRing(db, 'CLOG', parameters, dds);
  const names = [plog, clog].flatMap((ring) => ring?.members.map(({ dsn }) => dsn) ?? []);
  const repeated = names.find((dsn, index) => names.indexOf(dsn) !== index);
  if (repeated) refuse('startRefused', `${repeated} is named by two log DD statements`);
  const sequential = plog ? null : (dds.DDSIBA ?? null);
  if (sequential && NUCID) refuse('startRefused', 'A cluster nucleus cannot write a sequential PLOG (DDSIBA)');
  const existing = sequential && findDataset(db.store, sequential);
  if (existing && !['empty', 'plog-copy'].includes(existing.kind))
    refuse('wrongDatasetKind', `DDSIBA names ${sequential}, which is of kind ${existing.kind}`);
  if (sequential && nucleusUsing(db.store, sequential))
    refuse('datasetInUse', `${sequential} is open in an active nucleus`);
  checkClusterLogging(db, plog !== null, PLOGRQ);
  if (!plog && !sequential && (PLOGRQ === 'YES' || PLOGRQ === 'FORCE')) {
    refuse(
      'startRefused',
      `PLOGRQ=${PLOGRQ} needs a protection log: give NPLOG, DUALPLD and DUALPLS, or a DDSIBA DD statement, or PLOGRQ=NO`,
    );
  }
  if (PLOGRQ === 'FORCE') {
    if (!hasCopyExit(parameters)) refuse('startRefused', 'PLOGRQ=FORCE needs a copy exit: UEX2 or UEX12');
    const left = uncopiedLogs(db, 'PLOG').find(
      (log) => awaitsCopy(log) && log.header.nucid === NUCID && !names.includes(log.dsn),
    );
    if (left)
      refuse('startRefused', `PLOGRQ=FORCE: the PLOG data sets have changed, and ${left.dsn} has not been copied`);
  }
  return { plog, sequential, clog };
}

/** A log that held only some of a cluster's updates would regenerate a database that never existed. */
function checkClusterLogging(db: Db, hasPlog: boolean, required: string): void {
  const manner = (logs: boolean, plogrq = 'YES'): string =>
    !logs ? 'without a PLOG' : plogrq === 'SEL' ? 'with PLOGRQ=SEL' : 'with a PLOG';
  const own = manner(hasPlog, required);
  for (const { nucid, plog, parameters } of activeNuclei(db)) {
    const theirs = manner(plog !== null, parameters.PLOGRQ);
    if (theirs !== own) refuse('startRefused', `Nucleus ${nucid} runs ${theirs}, so another cannot join ${own}`);
  }
}

function planRing(db: Db, kind: LogKind, parameters: AdarunValues, dds: DatasetDds): RingState | null {
  const keywords = KEYWORDS[kind];
  const count = parameters[keywords.count] ?? 0;
  const given = (keyword: keyof AdarunValues): boolean => parameters[keyword] !== undefined;
  const conflict = DUAL_KEYWORDS.find(given);
  if (count > 0 && conflict) refuse('startRefused', `${keywords.count} is not valid with ${conflict}`);
  if (given(keywords.device) !== given(keywords.size) || (count > 0 && !given(keywords.size))) {
    refuse(
      'startRefused',
      `${keywords.device} and ${keywords.size} must both be given${count > 0 ? ` with ${keywords.count}` : ''}`,
    );
  }
  // An explicit zero switches multiple logging off, whatever else the deck holds.
  if (given(keywords.size) && !given(keywords.count))
    refuse('startRefused', `${keywords.size} needs ${keywords.count}`);
  if (given(keywords.dualDevice) !== given(keywords.dualSize))
    refuse('startRefused', `${keywords.dualDevice} and ${keywords.dualSize} must both be given`);
  const dual = given(keywords.dualSize);
  if (dual && given('UEX12')) refuse('startRefused', 'Dual logs are copied through UEX2, not UEX12');
  if (!dual && count === 0) return null;
  const device = parameters[dual ? keywords.dualDevice : keywords.device] as number;
  const blocks = parameters[dual ? keywords.dualSize : keywords.size] as number;
  const members = Array.from({ length: dual ? 2 : count }, (_, index) => {
    const dsn = requireDd(
      dds,
      `DD${kind}R${index + 1}`,
      dual ? 'dual logging needs two' : `${keywords.count}=${count} needs it`,
    );
    requireLog(db, kind, dsn, device, blocks);
    return { number: index + 1, dsn };
  });
  return newRing(kind, members, dual);
}

/** Refuses a log that is not formatted as stated, or that another nucleus or database is using. */
export function requireLog(db: Db, kind: LogKind, dsn: string, device: number, blocks?: number): void {
  const log = requireFormatted<LogHeader>(db.store, dsn, kind);
  requireShape(log, device, blocks ?? log.header.blocks);
  if (nucleusUsing(db.store, dsn)) refuse('datasetInUse', `${dsn} is open in an active nucleus`);
  if (awaitsCopy(log) && log.header.db !== db.id)
    refuse('wrongDatabase', `${dsn} holds an uncopied log of another database`);
}
