import type { CheckpointName } from '../../database/checkpoints.ts';
import type { Db } from '../../database/installation.ts';
import type { Mark } from '../../logs/rlog-events.ts';
import { refuse } from '../../messages/refusal.ts';
import { withSession } from '../../nucleus/session.ts';
import { closeUsers, usersOf } from '../../nucleus/users.ts';

/** Writes the opening checkpoint. Under PLOGRQ=SEL this is where protection logging begins. */
export function beginOnlineSave(db: Db, name: CheckpointName, jobName: string): Mark {
  return withSession(db, (session) => {
    for (const member of session.members) {
      if (!member.plog)
        refuse('saveNeedsPlog', 'The nucleus is active without a PLOG, so an online save could not be restored');
      member.nucleus.protecting = true;
      session.requireLogRoom(member);
    }
    return session.checkpoint(session.member(), { name, type: '', jobName, text: 'Online save began' });
  });
}

/** Lets every open transaction commit, then writes the checkpoint whose state a restore reproduces. */
export function endOnlineSave(db: Db, name: CheckpointName, jobName: string): Mark {
  const mark = withSession(db, (session) => {
    session.requireLogRoom(session.member());
    closeUsers(session, usersOf(db), 'commit');
    return session.checkpoint(session.member(), { name, type: '', jobName, text: 'Online save ended' });
  });
  endSelectiveLogging(db);
  return mark;
}

export function endSelectiveLogging(db: Db): void {
  withSession(db, ({ members }) => {
    for (const { nucleus } of members) nucleus.protecting = nucleus.parameters.PLOGRQ !== 'SEL';
  });
}
