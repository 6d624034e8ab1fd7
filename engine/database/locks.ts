import { readFcb, writeFcb } from './fcb.ts';
import type { Db } from './installation.ts';

/** Whom each lock still admits. Locks are an operator's measure, so they are neither logged nor saved. */
export const LOCKS = {
  LOCKF: 'nobody',
  LOCKU: 'utilities',
  LOCKX: 'exclusive users and utilities',
  ALOCKF: 'transactions already open, and utilities',
} as const;

export type Lock = keyof typeof LOCKS;

export function addLock(db: Db, file: number, lock: Lock): void {
  const fcb = readFcb(db, file);
  if (!fcb.locks.includes(lock)) writeFcb(db, { ...fcb, locks: [...fcb.locks, lock] });
}

/** False if the file had no such lock. */
export function removeLock(db: Db, file: number, lock: Lock): boolean {
  const fcb = readFcb(db, file);
  if (!fcb.locks.includes(lock)) return false;
  writeFcb(db, { ...fcb, locks: fcb.locks.filter((other) => other !== lock) });
  return true;
}
