import { allFcbs, readFdt, type Fcb } from '../database/fcb.ts';
import { findGcb } from '../database/gcb.ts';
import type { Db } from '../database/installation.ts';
import type { Fdt } from '../syntax/fields/fdt.ts';
import type { Progress } from '../system/task.ts';

const SAMPLE_ISNS = 10;
/** Counters, search hints and times, which a correct recovery need not reproduce. */
const BOOKKEEPING = ['loadedAt', 'updates', 'fillBlock', 'reuseIsn', 'indexBlocks', 'earlierPadding'];

/** Values as text; empty where there is none. */
export interface FieldDifference {
  field: string;
  before: string;
  after: string;
}

/** How a file on the copy differs from the original's. */
export interface FileDifference {
  file: number;
  name: string;
  /** `removed`: only the original has it. `added`: only the copy. */
  status: 'removed' | 'added' | 'changed';
  records: { removed: number; added: number; changed: number };
  /** The lowest few ISNs that differ. */
  isns: number[];
  fcb: FieldDifference[];
  /** By field name. */
  fdt: FieldDifference[];
}

export interface Comparison {
  /** How many files and records of the original were compared. */
  files: number;
  records: number;
  gcb: FieldDifference[];
  /** Only the files that differ. */
  differences: FileDifference[];
}

export interface CompareOptions {
  /** Further FCB fields to pass over. */
  ignored?: string[];
  onProgress?(progress: Progress): void;
}

export function isIdentical({ gcb, differences }: Comparison): boolean {
  return gcb.length === 0 && differences.length === 0;
}

/** Compares two databases of one store inside SQLite, so no file is held in memory. */
export function compareDatabases(before: Db, after: Db, { ignored = [], onProgress }: CompareOptions = {}): Comparison {
  const [old, recent] = [before, after].map((db) => new Map(allFcbs(db).map((fcb) => [fcb.number, fcb]))) as [
    Map<number, Fcb>,
    Map<number, Fcb>,
  ];
  const numbers = [...new Set([...old.keys(), ...recent.keys()])].sort((a, b) => a - b);
  const differences = numbers.flatMap((file, index): FileDifference[] => {
    onProgress?.({ label: 'Files compared', done: index, total: numbers.length });
    const [was, is] = [old.get(file), recent.get(file)];
    const both = was && is;
    const fcb = both ? fieldDifferences(was, is, [...BOOKKEEPING, ...ignored]) : [];
    const fdt = both ? fieldDifferences(byName(readFdt(before, file)), byName(readFdt(after, file))) : [];
    const { records, isns } = recordDifferences(before, after, file);
    if (both && fcb.length + fdt.length + isns.length === 0) return [];
    const status = both ? 'changed' : was ? 'removed' : 'added';
    return [{ file, name: (was ?? is)?.name ?? '', status, records, isns, fcb, fdt }];
  });
  return {
    files: old.size,
    records: before.store.value<number>('SELECT count(*) FROM record WHERE db = ?', before.id) ?? 0,
    gcb: fieldDifferences(findGcb(before) ?? {}, findGcb(after) ?? {}),
    differences,
  };
}

function byName({ fields, specials }: Fdt): object {
  return Object.fromEntries([...fields, ...specials].map(({ name, ...definition }) => [name, definition]));
}

function valueText(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map(valueText).join(', ');
  if (typeof value !== 'object') return String(value);
  return Object.values(value).map(valueText).filter(Boolean).join(' ');
}

function fieldDifferences(before: object, after: object, ignored: string[] = []): FieldDifference[] {
  const [old, recent] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  return [...new Set([...Object.keys(old), ...Object.keys(recent)])]
    .filter((field) => !ignored.includes(field) && JSON.stringify(old[field]) !== JSON.stringify(recent[field]))
    .map((field) =>
      field === 'passwordHash'
        ? { field: 'password', before: old[field] ? 'set' : '', after: recent[field] ? 'changed' : '' }
        : { field, before: valueText(old[field]), after: valueText(recent[field]) },
    );
}

const DIFFERING_RECORDS = `
  SELECT a.isn, iif(b.isn IS NULL, 'removed', 'changed') AS kind FROM record a
    LEFT JOIN record b ON b.db = :after AND b.fnr = :file AND b.isn = a.isn
    WHERE a.db = :before AND a.fnr = :file AND b.data IS NOT a.data
  UNION ALL
  SELECT isn, 'added' FROM record b WHERE db = :after AND fnr = :file
    AND NOT EXISTS (SELECT 1 FROM record a WHERE a.db = :before AND a.fnr = :file AND a.isn = b.isn)`;

function recordDifferences({ store, id }: Db, after: Db, file: number): Pick<FileDifference, 'records' | 'isns'> {
  const names = { before: id, after: after.id, file };
  const records = store.get(
    `SELECT count(*) FILTER (WHERE kind = 'removed') AS removed, count(*) FILTER (WHERE kind = 'added') AS added,
       count(*) FILTER (WHERE kind = 'changed') AS changed FROM (${DIFFERING_RECORDS})`,
    names,
  ) as FileDifference['records'];
  const differs = records.removed + records.added + records.changed > 0;
  const sql = `SELECT isn FROM (${DIFFERING_RECORDS}) ORDER BY isn LIMIT ${SAMPLE_ISNS}`;
  return { records, isns: differs ? store.column<number>(sql, names) : [] };
}
