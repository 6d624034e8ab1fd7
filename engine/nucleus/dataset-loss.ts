import { eraseAsso, eraseData } from '../database/erase.ts';
import type { Db } from '../database/installation.ts';
import type { Store } from '../store/store.ts';
import { deleteDataset, rewriteDataset, type Dataset } from '../system/catalog.ts';
import type { FormattedHeader } from '../system/formatted-datasets.ts';
import { nucleusUsing } from './nucleus.ts';
import { crashNuclei } from './stop.ts';

/** Takes from the database whatever the data set held for it. Losing ASSO, DATA or WORK crashes the nucleus. */
export function loseContent(store: Store, { dsn, kind, header }: Dataset<Partial<FormattedHeader>>): void {
  const user = ['asso', 'data', 'work'].includes(kind) ? nucleusUsing(store, dsn) : undefined;
  if (user) crashNuclei(user.db, `${dsn} was lost`);
  if (header.db === undefined) return;
  const db: Db = { store, id: header.db };
  if (kind === 'asso') eraseAsso(db);
  if (kind === 'data') eraseData(db);
}

/** Erases a formatted data set. It stays catalogued, and remembers the shape to format it with. */
export function destroyDataset(store: Store, dataset: Dataset<FormattedHeader>): void {
  const { device, blocks, number } = dataset.header;
  loseContent(store, dataset);
  rewriteDataset<FormattedHeader>(store, dataset.dsn, dataset.kind, { formatted: false, device, blocks, number });
}

export function scratchDataset(store: Store, dataset: Dataset): void {
  loseContent(store, dataset);
  deleteDataset(store, dataset);
}
