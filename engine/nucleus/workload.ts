import { storeFields } from '../database/encodings.ts';
import { allFcbs } from '../database/fcb.ts';
import { installationOf, type Db } from '../database/installation.ts';
import type { OpenFile } from '../database/open-file.ts';
import type { Fields } from '../database/record-format.ts';
import { recordFrom } from '../database/records.ts';
import { SampleValues } from '../database/sample-values.ts';
import type { Message } from '../messages/index.ts';
import { isRefusal, refusalOf, refuse } from '../messages/refusal.ts';
import { readSetting } from '../store/settings.ts';
import { advanceClock } from '../system/clock.ts';
import { Random } from '../system/random.ts';
import { nextExitJob } from '../system/spool.ts';
import type { Task } from '../system/task.ts';
import { withSession, type Member, type Session } from './session.ts';
import { Transaction } from './transaction.ts';
import { leaveOpen, usersOf } from './users.ts';

const JOB_NAMES = ['CICSPROD', 'NATBATCH', 'WEBORDER', 'COMPLETE'];
const TRANSACTION_MS = 2;
const SMALLEST_FILE = 20;
const REJECTIONS_IN_A_ROW = 200;
const RESPONSES: Partial<Record<Message['key'], number>> = { recordTooLong: 49, noSpace: 77, isnLimit: 113 };

export interface WorkRequest {
  transactions: number;
  seed?: number;
  /** This many more users stop with updates that are not committed. */
  leaveOpen?: number;
  /** Only these files are used. */
  files?: number[];
}

export interface WorkResult {
  committed: number;
  leftOpen: number;
  updates: number;
  /** Transactions that were backed out, by response code. */
  responses: Record<string, number>;
  /** Why the users could not finish. What they had committed stays. */
  stopped: Message | null;
}

/** Simulated users. The same site, seed and history give the same updates, however the work is sliced. */
export class Workload {
  readonly result: WorkResult = { committed: 0, leftOpen: 0, updates: 0, responses: {}, stopped: null };
  private readonly random: Random;
  private readonly samples = new WeakMap<OpenFile, SampleValues>();
  private files: number[] = [];
  private held = new Set<string>();
  private rejections = 0;

  constructor(
    private readonly db: Db,
    private readonly request: WorkRequest,
  ) {
    this.random = new Random(readSetting(db.store, 'seed') ?? 0, request.seed ?? 0, installationOf(db).transactions);
  }

  /** Works until `committed` transactions are done, and with `leaveOpen` until that many users are left, in slices. */
  runUntil(task: Task, committed: number, leftOpen = 0): void {
    const { result, db, request } = this;
    const unfinished = (): boolean => result.committed < committed || result.leftOpen < leftOpen;
    do {
      const before = result.committed;
      withSession(db, (session) => {
        result.stopped = refusalOf(() => this.runSlice(session, task, committed, unfinished)) ?? null;
      });
      advanceClock(db.store, (result.committed - before) * TRANSACTION_MS);
      // Users who find the PLOGs full go on once a copy that is on its way has been made.
      if (result.stopped?.key === 'plogsFull' && nextExitJob(db.store)) result.stopped = null;
      if (!result.stopped && unfinished())
        task.endSlice({ label: 'Transactions', done: result.committed, total: request.transactions });
    } while (!result.stopped && unfinished());
  }

  private runSlice(session: Session, task: Task, committed: number, unfinished: () => boolean): void {
    const { result, random } = this;
    const members = this.admit(session);
    const switches = (): number =>
      members.reduce(
        (sum, { nucleus }) => sum + (nucleus.plog?.ring?.switches ?? 0) + (nucleus.clog?.switches ?? 0),
        0,
      );
    const switchesAtStart = switches();
    while (unfinished()) {
      const member = random.pick(members);
      session.requireLogRoom(member);
      const stayOpen = result.committed >= committed;
      const transaction = this.attempt(session, member);
      if (transaction && stayOpen) {
        leaveOpen(session, member, transaction, random.pick(JOB_NAMES));
        for (const { file, isn } of transaction.updates) this.held.add(`${file}/${isn}`);
        result.leftOpen++;
      } else if (transaction) {
        transaction.commit();
        result.committed++;
      }
      const { statistics } = member.nucleus;
      statistics.highestHeld = Math.max(
        statistics.highestHeld,
        this.held.size + (stayOpen ? 0 : (transaction?.updates.length ?? 0)),
      );
      // A switch has queued a copy job, which runs between slices.
      if (task.sliceIsDue() || switches() !== switchesAtStart) return;
    }
  }

  /** The nuclei and files that users can reach now. */
  private admit(session: Session): Member[] {
    const { parameters } = session.member().nucleus;
    const members = session.members.filter(
      ({ nucleus }) => nucleus.parameters.UTIONLY !== 'YES' && nucleus.parameters.READONLY !== 'YES',
    );
    if (members.length === 0) {
      refuse(
        'usersRefused',
        parameters.UTIONLY === 'YES'
          ? 'Response 148: the nucleus admits utilities only (UTIONLY=YES)'
          : 'Response 22: the nucleus is read-only (READONLY=YES)',
      );
    }
    const wanted = this.request.files;
    const candidates = allFcbs(this.db).filter(({ number, system }) => !system && (!wanted || wanted.includes(number)));
    this.files = candidates.filter(({ locks, loading }) => locks.length === 0 && !loading).map(({ number }) => number);
    if (this.files.length === 0)
      refuse(
        'usersRefused',
        `Response 17: ${candidates.length > 0 ? 'every file that the users need is locked' : 'no such user file is loaded'}`,
      );
    const users = usersOf(this.db);
    this.held = new Set(users.flatMap(({ held }) => held.map(({ file, isn }) => `${file}/${isn}`)));
    for (const { nucleus } of members) {
      const waiting = users.filter(({ nucid }) => nucid === nucleus.nucid).length;
      nucleus.statistics.highestUsers = Math.max(nucleus.statistics.highestUsers, waiting + 1);
    }
    return members;
  }

  /** One transaction's updates, or nothing if it drew a response code and was backed out. */
  private attempt(session: Session, member: Member): Transaction | undefined {
    const transaction = new Transaction(session, member);
    try {
      for (let left = this.random.between(1, 4); left > 0; left--) this.update(session, member, transaction);
    } catch (error) {
      const response = isRefusal(error) && RESPONSES[error.detail.key];
      if (!response) throw error;
      transaction.backOut();
      for (const counts of [this.result.responses, member.nucleus.statistics.responses])
        counts[response] = (counts[response] ?? 0) + 1;
      if (response === 77 || ++this.rejections >= REJECTIONS_IN_A_ROW) throw error;
      return undefined;
    }
    this.rejections = 0;
    this.result.updates += transaction.updates.length;
    return transaction;
  }

  private update(session: Session, member: Member, transaction: Transaction): void {
    const { random, held } = this;
    const file = session.files.open(random.pick(this.files));
    const { fcb, fdt } = file;
    let samples = this.samples.get(file);
    if (!samples) this.samples.set(file, (samples = new SampleValues(fdt)));
    const isHeld = (isn: number): boolean => held.size > 0 && held.has(`${fcb.number}/${isn}`);
    const choice = random.fraction();
    const record = choice < 0.22 ? undefined : recordFrom(this.db, fcb.number, random.between(fcb.minIsn, fcb.topIsn));
    const change = record && !isHeld(record.isn) ? samples.change(random, record.isn) : undefined;
    if (record && change) {
      session.command(member, 'L4', fcb.number);
      const deletes = choice > 0.88 && fcb.records > SMALLEST_FILE;
      const fields = deletes
        ? null
        : Object.assign(JSON.parse(record.data) as Fields, storeFields(fdt, fcb.facode, change));
      return transaction.write(file, record.isn, record, fields);
    }
    const isn = file.nextIsn(isHeld) ?? refuse('isnLimit', `File ${fcb.number} has no ISN left for a new record`);
    transaction.write(file, isn, null, storeFields(fdt, fcb.facode, samples.record(random, isn)));
  }
}
