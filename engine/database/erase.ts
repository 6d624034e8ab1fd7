import { installationOf, patchInstallation, type Db } from './installation.ts';

export function eraseAsso(db: Db): void {
  for (const table of ['gcb', 'file', 'kept_fdt', 'free_space', 'data_block', 'ppt', 'dib', 'unfinished_regenerate']) {
    db.store.run(`DELETE FROM ${table} WHERE db = ?`, db.id);
  }
  patchInstallation(db, { condition: 'asso-lost' });
}

/** Losing one Data Storage data set counts as losing them all: only a restore brings either back. */
export function eraseData(db: Db): void {
  for (const table of ['record', 'checkpoint']) db.store.run(`DELETE FROM ${table} WHERE db = ?`, db.id);
  if (installationOf(db).condition !== 'asso-lost') patchInstallation(db, { condition: 'data-lost' });
}
