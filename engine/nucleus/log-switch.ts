import type { Db } from '../database/installation.ts';
import type { LogKind } from '../logs/log-datasets.ts';
import { refuse } from '../messages/refusal.ts';
import { withSession } from './session.ts';

/** FEOFPL and FEOFCL: closes the current log, even an empty one, and opens the next. */
export function forceLogSwitch(db: Db, nucid: number, kind: LogKind): void {
  withSession(db, (session) => {
    const member = session.member(nucid);
    const { plog, clog } = member;
    const ring = kind === 'PLOG' ? plog?.ring : clog;
    if (!ring) refuse('notExecutable', `The nucleus has no dual or multiple ${kind}s to switch`);
    if (!ring.canSwitch()) refuse('notExecutable', `No other ${kind} is free; copy one first`);
    if (kind === 'CLOG') {
      ring.state.usedBlocks ||= 1;
      ring.switchLog();
      return;
    }
    if (ring.state.usedBlocks === 0 && ring.currentLog()) session.log(member, { kind: 'filler' });
    plog?.switchLog();
  });
}
