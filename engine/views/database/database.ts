import { freeBlocks } from '../../database/free-space.ts';
import { datasetRanges, findGcb, type DatasetRange, type Gcb, type Space } from '../../database/gcb.ts';
import { CONDITION_TEXTS, installationOf, type Condition } from '../../database/installation.ts';
import { COMPONENT, ddName } from '../../database/layout.ts';
import { geometry, lostBlocks } from '../../system/devices.ts';
import { startups } from '../../jobs/procedures.ts';
import { isActive, pendingAutorestarts } from '../../nucleus/nucleus.ts';
import type { ViewRequest } from '../request.ts';

export interface LayoutDataset extends DatasetRange {
  dd: string;
  /** Null until an added data set has been opened. */
  dsn: string | null;
  blockSize: number;
  /** Rounded up, with the first track that ASSOR1 and DATAR1 lose. */
  cylinders: number;
}

export interface DatabaseView {
  dbid: number;
  name: string;
  prefix: string;
  nucleus: 'active' | 'inactive';
  autorestartPending: boolean;
  condition: Condition;
  /** Why the database cannot be read, if it cannot. */
  problem: string | null;
  recoveryAid: boolean;
  plogNumber: number;
  asso: LayoutDataset[];
  data: LayoutDataset[];
  freeBlocks: Record<Space, number>;
  files: number;
  highestFile: number;
  records: number;
  /** Null while ASSO is lost. */
  gcb: Gcb | null;
}

export function databaseView({ db, store }: ViewRequest): DatabaseView {
  const { dbid, name, prefix, condition, recoveryAid, plogNumber, datasets } = installationOf(db);
  const gcb = findGcb(db) ?? null;
  const ranges = (space: Space): DatabaseView['asso'] =>
    gcb
      ? datasetRanges(gcb, space).map((range, index) => {
          const { blockSize, blocksPerCylinder } = geometry(range.device, COMPONENT[space]);
          const cylinders = Math.ceil(
            (range.blocks + lostBlocks(range.device, COMPONENT[space], index + 1)) / blocksPerCylinder,
          );
          return { ...range, dd: ddName(space, index + 1), dsn: datasets[space][index] ?? null, blockSize, cylinders };
        })
      : [];
  const totals = store.get<{ files: number; highest: number | null; records: number }>(
    "SELECT count(*) AS files, max(fnr) AS highest, total(fcb ->> 'records') AS records FROM file INDEXED BY file_records WHERE db = ?",
    db.id,
  );
  return {
    dbid,
    name,
    prefix,
    condition,
    recoveryAid,
    plogNumber,
    gcb,
    nucleus: isActive(db) ? 'active' : 'inactive',
    autorestartPending: pendingAutorestarts(db).length > 0,
    problem: condition === 'sound' ? null : CONDITION_TEXTS[condition],
    asso: ranges('asso'),
    data: ranges('data'),
    freeBlocks: { asso: freeBlocks(db, 'asso'), data: freeBlocks(db, 'data') },
    files: totals?.files ?? 0,
    highestFile: totals?.highest ?? 0,
    records: condition === 'sound' ? (totals?.records ?? 0) : 0,
  };
}

/** The procedures that start the database's nuclei. */
export function proceduresView({ db }: ViewRequest): { procedures: { name: string; nucid: number }[] } {
  return { procedures: startups(db).map(({ name, parameters }) => ({ name, nucid: parameters.NUCID ?? 0 })) };
}
