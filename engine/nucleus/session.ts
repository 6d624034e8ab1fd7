import { applyChange, type Change } from '../database/changes.ts';
import { addCheckpoint, type Checkpoint } from '../database/checkpoints.ts';
import { installationOf, patchInstallation, type Db } from '../database/installation.ts';
import { OpenFiles } from '../database/open-file.ts';
import type { LogRecord } from '../logs/log-records.ts';
import { LogRing } from '../logs/log-ring.ts';
import { ProtectionLog } from '../logs/protection-log.ts';
import type { Mark } from '../logs/rlog-events.ts';
import { restrictGeneration } from '../logs/rlog-writer.ts';
import { refuse } from '../messages/refusal.ts';
import { advanceClock } from '../system/clock.ts';
import { activeNuclei, hasCopyExit, writeNucleus, type Nucleus } from './nucleus.ts';

const COMMAND_LOG_RECORD_BYTES = 180;

export type NewCheckpoint = Pick<Checkpoint, 'name' | 'type' | 'jobName' | 'text' | 'rerun'>;

/** An active nucleus with its logs open. */
export interface Member {
  nucleus: Nucleus;
  plog: ProtectionLog | undefined;
  clog: LogRing | undefined;
}

/** Runs `work` against the database's active nuclei and stores what it changed. Sessions must not nest or span slices. */
export function withSession<Result>(db: Db, work: (session: Session) => Result): Result {
  const session = new Session(db);
  const result = work(session);
  session.close();
  return result;
}

/** The active nuclei of a database, held in memory for one slice of work. It also serves when none is active. */
export class Session {
  readonly members: Member[];
  readonly files: OpenFiles;
  readonly dbid: number;
  private readonly counters: { seq: number; updateSeq: number; transactions: number };
  private unprotectedBy: string | undefined;
  /** Whose transaction is running, and so whose log takes the extents it causes. */
  current: Member | undefined;

  constructor(readonly db: Db) {
    const { dbid, seq, updateSeq, transactions } = installationOf(db);
    this.dbid = dbid;
    this.counters = { seq, updateSeq, transactions };
    this.members = activeNuclei(db).map((nucleus) => this.openMember(nucleus));
    this.current = this.members[0];
    this.files = new OpenFiles(db, ({ number, extents }) => {
      if (this.current)
        this.log(this.current, { kind: 'change', change: { type: 'file', file: number, patch: { extents } } });
    });
  }

  openMember(nucleus: Nucleus): Member {
    const { nucid, plogNumber, plog, clog } = nucleus;
    const owner = { db: this.db, dbid: this.dbid, nucid, plogNumber, exit: hasCopyExit(nucleus.parameters) };
    return {
      nucleus,
      plog: plog ? new ProtectionLog(owner, plog) : undefined,
      clog: clog ? new LogRing(owner, clog) : undefined,
    };
  }

  /** The nucleus with this NUCID, or the first active one. */
  member(nucid?: number): Member {
    const found = this.members.find(({ nucleus }) => nucleus.active && (nucid ?? nucleus.nucid) === nucleus.nucid);
    return (
      found ??
      refuse(
        'nucleusInactive',
        `Response 148: ${nucid === undefined ? 'the nucleus' : `nucleus ${nucid}`} of database ${this.dbid} is not active`,
      )
    );
  }

  nextTransactionNumber(): number {
    return ++this.counters.transactions;
  }

  requireLogRoom({ nucleus, plog }: Member): void {
    if (!nucleus.protecting || !plog?.isStalled) return;
    const cause = plog.ring ? 'Every PLOG is full or unusable' : 'The sequential PLOG is gone';
    refuse('plogsFull', `${cause}${nucleus.nucid ? ` on nucleus ${nucleus.nucid}` : ''}, so updates wait`);
  }

  /** False if the nucleus is writing no protection log. */
  log({ nucleus, plog }: Member, record: LogRecord): boolean {
    const isUpdate = record.kind !== 'checkpoint' && record.kind !== 'filler';
    if (!plog || !nucleus.protecting) {
      if (isUpdate) this.unprotectedBy = nucleus.jobName;
      return false;
    }
    plog.append(++this.counters.seq, record);
    if (isUpdate) this.counters.updateSeq = this.counters.seq;
    return true;
  }

  /** Writes to the checkpoint file and, through an active nucleus, to its PLOG. */
  checkpoint(member: Member | undefined, details: NewCheckpoint): Mark {
    const { db, counters } = this;
    const at = advanceClock(db.store);
    const { plogNumber, nucid } = member?.nucleus ?? { plogNumber: installationOf(db).plogNumber, nucid: 0 };
    const checkpoint: Checkpoint = { ...details, at, plogNumber, nucid, block: 0, updateSeq: counters.updateSeq };
    const logged = member && this.log(member, { kind: 'checkpoint', checkpoint });
    addCheckpoint(db, checkpoint);
    const position = logged ? { name: details.name, plogNumber, nucid, block: checkpoint.block } : null;
    return { at, seq: counters.seq, updateSeq: counters.updateSeq, checkpoint: position, nucid: member ? nucid : null };
  }

  change(member: Member, change: Change): void {
    this.files.close();
    applyChange(this.db, change);
    this.log(member, { kind: 'change', change });
  }

  /** Counts a user's command and writes it to the command log. A CLOG keeps how full it is, not the commands. */
  command({ nucleus, clog }: Member, code: string, file?: number): void {
    const { commands, files } = nucleus.statistics;
    commands[code] = (commands[code] ?? 0) + 1;
    if (file !== undefined) files[file] = (files[file] ?? 0) + 1;
    if (!clog || nucleus.parameters.LOGGING !== 'YES') return;
    if (clog.state.usedBlocks === 0 || nucleus.clogBlockBytes + COMMAND_LOG_RECORD_BYTES > clog.state.blockSize) {
      if (clog.isFull && !clog.switchLog()) return;
      clog.state.usedBlocks++;
      nucleus.clogBlockBytes = 0;
    }
    nucleus.clogBlockBytes += COMMAND_LOG_RECORD_BYTES;
  }

  close(): void {
    this.files.close();
    for (const { nucleus, plog, clog } of this.members) {
      plog?.flush();
      clog?.flush();
      writeNucleus(this.db, nucleus);
    }
    patchInstallation(this.db, this.counters);
    if (this.unprotectedBy)
      restrictGeneration(this.db, this.unprotectedBy, 'the database was updated with no PLOG', { losesUpdates: true });
  }
}
