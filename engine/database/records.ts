import type { Db } from './installation.ts';
import type { StoredRecord } from './record-format.ts';

export interface NumberedRecord extends StoredRecord {
  isn: number;
}

export function findRecord({ store, id }: Db, file: number, isn: number): StoredRecord | undefined {
  return store.get('SELECT block, length, data FROM record WHERE db = ? AND fnr = ? AND isn = ?', id, file, isn);
}

/** The first record at or after `isn`. */
export function recordFrom({ store, id }: Db, file: number, isn: number): NumberedRecord | undefined {
  return store.get(
    'SELECT isn, block, length, data FROM record WHERE db = ? AND fnr = ? AND isn >= ? ORDER BY isn LIMIT 1',
    id,
    file,
    isn,
  );
}

export function recordsFrom({ store, id }: Db, file: number, isn: number, limit: number): NumberedRecord[] {
  return store.all(
    'SELECT isn, block, length, data FROM record WHERE db = ? AND fnr = ? AND isn >= ? ORDER BY isn LIMIT ?',
    id,
    file,
    isn,
    limit,
  );
}

/** Reads page by page, so the caller may use the connection between records. */
export function* paged(page: (fromIsn: number) => NumberedRecord[]): Generator<NumberedRecord> {
  for (let records = page(0); records.length > 0; records = page((records.at(-1) as NumberedRecord).isn + 1))
    yield* records;
}

export const PAGE_RECORDS = 1000;

export function allRecords(db: Db, file: number): Generator<NumberedRecord> {
  return paged((isn) => recordsFrom(db, file, isn, PAGE_RECORDS));
}

export function longestRecord({ store, id }: Db, file: number): number {
  return store.value<number>('SELECT max(length) FROM record WHERE db = ? AND fnr = ?', id, file) ?? 0;
}

export function deleteRecords({ store, id }: Db, file: number): void {
  store.run('DELETE FROM record WHERE db = ? AND fnr = ?', id, file);
  store.run('DELETE FROM data_block WHERE db = ? AND fnr = ?', id, file);
}

/** Recounts how full each block is, after records were copied in wholesale. */
export function recountBlocks({ store, id }: Db, file: number): void {
  store.run('DELETE FROM data_block WHERE db = ? AND fnr = ?', id, file);
  store.run(
    'INSERT INTO data_block SELECT db, fnr, block, sum(length) FROM record WHERE db = ? AND fnr = ? GROUP BY block',
    id,
    file,
  );
}

/** Writes or removes a record and keeps no accounts; `recountBlocks` must follow. */
export function overwriteRecord({ store, id }: Db, file: number, isn: number, record: StoredRecord | null): void {
  if (record)
    store.run(
      'INSERT OR REPLACE INTO record VALUES (?, ?, ?, ?, ?, ?)',
      id,
      file,
      isn,
      record.block,
      record.length,
      record.data,
    );
  else store.run('DELETE FROM record WHERE db = ? AND fnr = ? AND isn = ?', id, file, isn);
}
