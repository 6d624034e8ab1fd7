import { readFields } from '../database/encodings.ts';
import { allFcbs, readFcb, readFdt } from '../database/fcb.ts';
import { requireSound, type Db } from '../database/installation.ts';
import type { Fields } from '../database/record-format.ts';
import { allRecords } from '../database/records.ts';
import { refuse } from '../messages/refusal.ts';

export interface DumpedRecord {
  file: number;
  isn: number;
  fields: Fields;
}

/** The user files' records as stored, uncommitted updates included, by file and ISN. */
export function dumpRecords(db: Db, file: number | undefined, emit: (record: DumpedRecord) => void): void {
  requireSound(db);
  const fcbs = file === undefined ? allFcbs(db).filter(({ system }) => !system) : [readFcb(db, file)];
  const unfinished = fcbs.find(({ loading }) => loading);
  if (unfinished)
    refuse('databaseUnreadable', `File ${unfinished.number} cannot be read: its load or restore did not finish`);
  for (const { number, facode } of fcbs) {
    const fdt = readFdt(db, number);
    for (const { isn, data } of allRecords(db, number))
      emit({ file: number, isn, fields: readFields(fdt, facode, JSON.parse(data) as Fields) });
  }
}
