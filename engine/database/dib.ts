import { now } from '../system/clock.ts';
import type { Db } from './installation.ts';

/** A utility at work, in the data integrity block. An interrupted one leaves its entry behind. */
export interface DibEntry {
  id: number;
  jobName: string;
  utility: string;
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
