import { message, type MessageKey } from '../messages/index.ts';
import { Refusal } from '../messages/refusal.ts';
import { sqliteCode } from './sqlite.ts';

const FAILURES: [RegExp, MessageKey, string][] = [
  [/^SQLITE_(FULL|IOERR)/, 'diskFull', 'cannot be written: the disk is full or failing'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)/, 'siteReadOnly', 'cannot be written: it or its folder is read-only'],
  [/^SQLITE_BUSY/, 'siteBusy', 'is locked by another process'],
  [/^SQLITE_CORRUPT/, 'damagedSite', 'is damaged or cut short'],
  [/^SQLITE_NOTADB/, 'foreignSite', 'is not a site file'],
];

/** The refusal that explains an error of the host to a user; nothing for any other error. */
export function hostFailure(error: unknown, path: string): Refusal | undefined {
  const [, key, text] = FAILURES.find(([pattern]) => pattern.test(sqliteCode(error) ?? '')) ?? [];
  return key && new Refusal(message(key, `${path} ${text}`));
}

/** For the outermost call only: further in, a refusal would be taken for the job's own and written to the spool. */
export function explainingHostFailures<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw hostFailure(error, path) ?? error;
  }
}
