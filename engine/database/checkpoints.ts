import type { Db } from './installation.ts';

export type CheckpointName = 'SYNC' | 'SYNF' | 'SYNP' | 'SYNS' | 'SYNV' | 'SYNX' | 'SYN1' | 'SYN2' | 'SYN4' | 'SYN5';

export interface Checkpoint {
  name: CheckpointName;
  /** The vendor's type code where it is known; otherwise empty. */
  type: string;
  at: number;
  plogNumber: number;
  nucid: number;
  /** 0 when it was not written to a PLOG. */
  block: number;
  jobName: string;
  text: string;
  /** The `seq` of the last update logged before it. */
  updateSeq: number;
  /** Files changed by a utility that REGENERATE cannot repeat. */
  rerun?: number[] | 'all';
}

/** The checkpoint file's entries take no space in its extents, so a recovery's own checkpoints never move other files. */
export function addCheckpoint({ store, id }: Db, checkpoint: Checkpoint): void {
  const { at, name } = checkpoint;
  const entry = JSON.stringify(checkpoint);
  store.run(
    'INSERT INTO checkpoint (db, at, name, entry) SELECT ?, ?, ?, ? WHERE NOT EXISTS (SELECT 1 FROM checkpoint WHERE db = ? AND at = ? AND entry = ?)',
    id,
    at,
    name,
    entry,
    id,
    at,
    entry,
  );
}

export function deleteCheckpointsBefore({ store, id }: Db, time: number): number {
  return store.run('DELETE FROM checkpoint WHERE db = ? AND at < ?', id, time);
}

export function countCheckpoints({ store, id }: Db): number {
  return store.value<number>('SELECT count(*) FROM checkpoint WHERE db = ?', id) ?? 0;
}

/** Oldest first. */
export function allCheckpoints({ store, id }: Db): Checkpoint[] {
  return store.documents<Checkpoint>('SELECT entry FROM checkpoint WHERE db = ? ORDER BY at, id', id);
}
