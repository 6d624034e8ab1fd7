import type { RecordUpdate } from '../database/open-file.ts';
import type { Store } from '../store/store.ts';
import { eraseContent, writeHeader, type Dataset } from '../system/catalog.ts';
import type { FormattedHeader } from '../system/formatted-datasets.ts';

export interface WorkHeader extends FormattedHeader {
  /** A session has it open, or crashed with it open. */
  inSession?: boolean;
}

export type WorkDataset = Dataset<WorkHeader>;

/** What is needed to back out a transaction that has not ended. */
export interface OpenTransaction {
  txn: number;
  updates: RecordUpdate[];
}

export function openTransactions(store: Store, work: number): OpenTransaction[] {
  return store
    .all<{ txn: number; updates: string }>(
      'SELECT txn, updates FROM work_transaction WHERE dataset = ? ORDER BY txn',
      work,
    )
    .map(({ txn, updates }) => ({ txn, updates: JSON.parse(updates) as RecordUpdate[] }));
}

export function keepOpenTransaction(store: Store, work: number, { txn, updates }: OpenTransaction): void {
  store.run('INSERT OR REPLACE INTO work_transaction VALUES (?, ?, ?)', work, txn, JSON.stringify(updates));
}

export function forgetOpenTransaction(store: Store, work: number, txn: number): void {
  store.run('DELETE FROM work_transaction WHERE dataset = ? AND txn = ?', work, txn);
}

export function resetWork(store: Store, work: WorkDataset, inSession = false): void {
  eraseContent(store, work.id);
  work.header.inSession = inSession;
  writeHeader(store, work);
}
