import { now } from '../system/clock.ts';
import type { Db } from './installation.ts';

/** A utility at work, in the data integrity block. An interrupted one leaves its entry behind. */
export interface DibEntry {
  id: number;
  jobName: string;
  utility: string;
  /** Empty when the utility has the whole database. */
  files: number[];
  at: number;
}

export function dibEntries({ store, id }: Db): DibEntry[] {
  return store.documents<DibEntry>("SELECT json_set(state, '$.id', id) FROM dib WHERE db = ? ORDER BY id", id);
}

export function addDibEntry({ store, id }: Db, entry: Omit<DibEntry, 'id' | 'at'>): number {
  return store.insert('INSERT INTO dib (db, state) VALUES (?, ?)', id, JSON.stringify({ ...entry, at: now(store) }));
}

export function removeDibEntry({ store }: Db, entry: number): void {
  store.run('DELETE FROM dib WHERE id = ?', entry);
}

/** The entry that keeps others off this file. */
export function dibEntryOf(entries: DibEntry[], file: number): DibEntry | undefined {
  return entries.find(({ files }) => files.length === 0 || files.includes(file));
}

/** Drops what an interrupted utility left for this file alone. */
export function clearDibOfFile(db: Db, file: number): void {
  for (const { id, files } of dibEntries(db)) if (files.length === 1 && files[0] === file) removeDibEntry(db, id);
}
