import { freeBlocks } from '../../database/free-space.ts';
import { datasetRanges, findGcb, type DatasetRange, type Gcb, type Space } from '../../database/gcb.ts';
import { CONDITION_TEXTS, installationOf, type Condition } from '../../database/installation.ts';
import { isActive, pendingAutorestarts } from '../../nucleus/nucleus.ts';
import type { ViewRequest } from '../request.ts';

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
  asso: (DatasetRange & { dsn: string | null })[];
  data: (DatasetRange & { dsn: string | null })[];
  freeBlocks: Record<Space, number>;
  files: number;
  records: number;
  /** Null while ASSO is lost. */
  gcb: Gcb | null;
}

export function databaseView({ db, store }: ViewRequest): DatabaseView {
  const { dbid, name, prefix, condition, recoveryAid, plogNumber, datasets } = installationOf(db);
  const gcb = findGcb(db) ?? null;
  const ranges = (space: Space): DatabaseView['asso'] =>
    gcb ? datasetRanges(gcb, space).map((range, index) => ({ ...range, dsn: datasets[space][index] ?? null })) : [];
  const totals = store.get<{ files: number; records: number }>(
    "SELECT count(*) AS files, total(fcb ->> 'records') AS records FROM file WHERE db = ?",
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
    records: condition === 'sound' ? (totals?.records ?? 0) : 0,
  };
}
