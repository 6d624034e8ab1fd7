import type { Db } from '../database/installation.ts';
import { callCopyExit } from '../logs/copy-exit.ts';
import { segmentsOf } from '../logs/log-records.ts';
import { logEvent } from '../logs/rlog-writer.ts';
import { resetWork, type WorkHeader } from '../logs/work.ts';
import { findDataset, requireDataset } from '../system/catalog.ts';
import { writeConsole } from '../system/console.ts';
import { autorestart } from './autorestart.ts';
import { activeNuclei, pendingAutorestarts, registerInPpt } from './nucleus.ts';
import { withSession, type Member } from './session.ts';
import { closeUsers, dropUsers, usersOf } from './users.ts';

/** Ends a session in order. Open transactions commit (ADAEND) or are backed out (HALT). */
export function endNucleus(db: Db, nucid: number, ending: 'commit' | 'backOut' = 'commit'): void {
  const { store } = db;
  const { nucleus, mark, dbid } = withSession(db, (session) => {
    const member = session.member(nucid);
    const { jobName } = member.nucleus;
    closeUsers(
      session,
      usersOf(db).filter((user) => user.nucid === nucid),
      ending,
    );
    const end = session.checkpoint(member, { name: 'SYNS', type: '5B', jobName, text: 'Nucleus session ended' });
    closeLogs(member);
    return { nucleus: member.nucleus, mark: end, dbid: session.dbid };
  });
  const { jobName, plogNumber, plog, dds } = nucleus;
  resetWork(store, requireDataset<WorkHeader>(store, dds.DDWORKR1 as string));
  registerInPpt(db, nucleus, false);
  const summary = `Nucleus${nucid ? ` ${nucid}` : ''} ended session ${plogNumber}`;
  logEvent(db, { ...mark, type: 'session-end', jobName, summary });
  const sequential = plog?.sequential && findDataset(store, plog.sequential);
  if (sequential) {
    const { dsn, id } = sequential;
    logEvent(db, {
      ...mark,
      type: 'plcopy',
      dsn,
      spans: segmentsOf(store, id),
      jobName,
      summary: `Sequential PLOG ${dsn} closed`,
    });
  }
  writeConsole(store, dbid, 'sessionEnded', summary);
  for (const kind of ['PLOG', 'CLOG'] as const) callCopyExit(db, kind);
}

export function endAllNuclei(db: Db): void {
  for (const { nucid } of activeNuclei(db)) endNucleus(db, nucid);
}

/** Stops nuclei at once, all of them unless `nucid` names one. A surviving cluster nucleus repairs what they leave. */
export function crashNuclei(db: Db, cause: string, nucid?: number): void {
  withSession(db, (session) => {
    for (const member of session.members.filter(({ nucleus }) => (nucid ?? nucleus.nucid) === nucleus.nucid)) {
      const { nucleus } = member;
      closeLogs(member);
      dropUsers(db, nucleus.nucid);
      writeConsole(
        db.store,
        session.dbid,
        'sessionCrashed',
        `Nucleus${nucleus.nucid ? ` ${nucleus.nucid}` : ''} ended abnormally: ${cause}`,
      );
    }
  });
  if (activeNuclei(db).length === 0) return;
  withSession(db, (session) => {
    for (const block of pendingAutorestarts(db)) autorestart(session, session.member(), block);
  });
  callCopyExit(db, 'PLOG');
}

function closeLogs({ nucleus, plog, clog }: Member): void {
  plog?.close();
  clog?.closeLog();
  nucleus.active = false;
}
