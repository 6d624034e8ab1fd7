import type { Db } from '../database/installation.ts';
import { logState, uncopiedLogs } from '../logs/log-datasets.ts';
import { pptBlocks } from '../logs/ppt.ts';
import { openTransactions } from '../logs/work.ts';
import { activeNuclei } from '../nucleus/nucleus.ts';
import { usersOf } from '../nucleus/users.ts';
import type { Store } from '../store/store.ts';
import { requireDataset } from '../system/catalog.ts';

/** Each stretch of protection log holds what its header says, and belongs to a catalogued data set. */
export function* segmentProblems(store: Store): Generator<string> {
  const wrong = store.column<string | null>(`
    SELECT dsn FROM log_segment LEFT JOIN dataset ON dataset.id = log_segment.dataset
    WHERE dsn IS NULL OR (span ->> 'records', span ->> 'firstSeq', span ->> 'lastSeq') IS NOT
      (SELECT count(*), min(seq), max(seq) FROM log_record WHERE segment = log_segment.id)`);
  for (const dsn of wrong)
    yield dsn
      ? `The protection records in ${dsn} differ from its header`
      : 'There are protection records of no data set';
}

/** Active nuclei, their PPT blocks, the logs being written, and users with their WORK all agree. */
export function* sessionProblems(db: Db): Generator<string> {
  const nuclei = activeNuclei(db);
  const users = usersOf(db);
  const open = pptBlocks(db)
    .filter((block) => block.open)
    .map(({ nucid }) => nucid);
  for (const { nucid, dds } of nuclei) {
    if (!open.includes(nucid)) yield `Nucleus ${nucid} is active without an open PPT block`;
    const kept = new Set(
      openTransactions(db.store, requireDataset(db.store, dds.DDWORKR1 ?? '').id).map(({ txn }) => txn),
    );
    if (users.some((user) => user.nucid === nucid && user.held.length > 0 && !kept.has(user.txn)))
      yield `Nucleus ${nucid} has a user whose updates are not in WORK`;
  }
  if (users.some((user) => !nuclei.some(({ nucid }) => nucid === user.nucid)))
    yield 'There are users of a nucleus that is not active';
  const rings = nuclei.flatMap(({ plog, clog }) => [plog?.ring, clog]);
  const written = rings.map((ring) => ring?.members.find(({ number }) => number === ring.current)?.dsn);
  for (const log of [...uncopiedLogs(db, 'PLOG'), ...uncopiedLogs(db, 'CLOG')]) {
    if (logState(log) === 'active' && !written.includes(log.dsn))
      yield `${log.dsn} is marked active, but no nucleus is writing it`;
  }
}
