import { hash } from 'node:crypto';
import { allFcbs, findFcb } from '../../database/fcb.ts';
import { installationOf, type Db } from '../../database/installation.ts';
import { allRecords } from '../../database/records.ts';
import { LogReader } from '../../logs/log-reader.ts';
import type { SequencedRecord } from '../../logs/log-records.ts';
import type { Handover } from '../../store/settings.ts';
import { datasetsOfKind } from '../../system/catalog.ts';

export type Fingerprints = Handover['records'];

const ABSENT = '';

function fingerprint(record: { data: string } | null): string {
  return record ? hash('sha256', record.data, 'base64url').slice(0, 10) : ABSENT;
}

function fingerprintFile(db: Db, file: number): Record<string, string> {
  return Object.fromEntries(Array.from(allRecords(db, file), (record) => [record.isn, fingerprint(record)]));
}

export function fingerprintRecords(db: Db): Fingerprints {
  const files = allFcbs(db).filter(({ system }) => !system);
  return Object.fromEntries(files.map(({ number }) => [number, fingerprintFile(db, number)]));
}

/** Every PLOG record that the site still has, copied or not. */
export function wholeLog(db: Db): LogReader {
  const logs = (['plog', 'plog-copy'] as const).flatMap((kind) => datasetsOfKind(db.store, kind));
  return new LogReader(db.store, logs, installationOf(db).dbid);
}

export function* loggedSince(db: Db, seq: number): Generator<SequencedRecord> {
  for (const window of wholeLog(db).windows(seq, installationOf(db).seq)) yield* window;
}

/**
 * Counts, by file, the records that are neither as expected nor what users have made of the expected record since
 * `seq`. Updates on top of a stale record do not excuse it, since their before image is not the expected one.
 */
export function wrongRecords(db: Db, expected: Fingerprints, seq: number): Map<number, number> {
  const suspects = new Map<string, { file: number; found: string; acceptable: Set<string> }>();
  for (const [number, wanted] of Object.entries(expected)) {
    const file = Number(number);
    const stored = findFcb(db, file) ? fingerprintFile(db, file) : {};
    for (const isn of Object.keys({ ...wanted, ...stored })) {
      const [found, original] = [stored[isn] ?? ABSENT, wanted[isn] ?? ABSENT];
      if (found !== original) suspects.set(`${file}/${isn}`, { file, found, acceptable: new Set([original]) });
    }
  }
  for (const record of loggedSince(db, seq)) {
    if (suspects.size === 0) break;
    if (!('update' in record)) continue;
    const { file, isn, before, after } = record.update;
    const suspect = suspects.get(`${file}/${isn}`);
    if (!suspect?.acceptable.has(fingerprint(before))) continue;
    const image = fingerprint(after);
    if (image === suspect.found) suspects.delete(`${file}/${isn}`);
    else suspect.acceptable.add(image);
  }
  const counts = new Map<number, number>();
  for (const { file } of suspects.values()) counts.set(file, (counts.get(file) ?? 0) + 1);
  return counts;
}
