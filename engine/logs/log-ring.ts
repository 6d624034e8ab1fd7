import { installationOf, type Db } from '../database/installation.ts';
import { findDataset } from '../system/catalog.ts';
import { advanceClock } from '../system/clock.ts';
import { writeConsole } from '../system/console.ts';
import { geometry } from '../system/devices.ts';
import { callCopyExit } from './copy-exit.ts';
import {
  awaitsCopy,
  freeLog,
  logState,
  oldestFirst,
  patchLog,
  type LogDataset,
  type LogHeader,
  type LogKind,
} from './log-datasets.ts';

export interface RingMember {
  number: number;
  dsn: string;
}

/** The dual or multiple logs that a nucleus has open, and how far it has filled the current one. */
export interface RingState {
  kind: LogKind;
  dual: boolean;
  members: RingMember[];
  /** The number of the member being written; 0 when none is. */
  current: number;
  usedBlocks: number;
  blocks: number;
  blockSize: number;
  switches: number;
}

export interface RingOwner {
  db: Db;
  nucid: number;
  exit: boolean;
}

export function newRing(kind: LogKind, members: RingMember[], dual: boolean): RingState {
  return { kind, dual, members, current: 0, usedBlocks: 0, blocks: 0, blockSize: 0, switches: 0 };
}

/** Moves a nucleus from log to log. It changes `state` in place; the nucleus stores that. */
export class LogRing {
  constructor(
    private readonly owner: RingOwner,
    readonly state: RingState,
  ) {}

  get isFull(): boolean {
    return this.state.usedBlocks >= this.state.blocks;
  }

  /** Nothing if the data set was destroyed or scratched under the nucleus. */
  currentLog(): LogDataset | undefined {
    const log = this.usableLog(this.state.members.find(({ number }) => number === this.state.current));
    return log && logState(log) === 'active' ? log : undefined;
  }

  canSwitch(): boolean {
    return this.nextMember() !== undefined;
  }

  /** Closes the current log and opens the next. False, with nothing changed, if updates must wait for a copy. */
  switchLog(): boolean {
    const next = this.nextMember();
    if (!next) return false;
    const { state, owner } = this;
    const { store } = owner.db;
    const isSwitch = state.current !== 0;
    this.closeLog();
    const log = this.usableLog(next) as LogDataset;
    const { dbid } = installationOf(owner.db);
    const isPlog = state.kind === 'PLOG';
    if (awaitsCopy(log))
      writeConsole(
        store,
        dbid,
        isPlog ? 'plogOverwritten' : 'clogOverwritten',
        `${state.kind} ${log.dsn} was not copied and is being overwritten`,
      );
    freeLog(store, log);
    patchLog(store, log, {
      state: 'active',
      db: owner.db.id,
      nucid: owner.nucid,
      ddNumber: next.number,
      exit: owner.exit,
      openedAt: advanceClock(store),
    });
    Object.assign(state, {
      current: next.number,
      blocks: log.header.blocks,
      blockSize: geometry(log.header.device, state.kind).blockSize,
    });
    if (isSwitch) {
      state.switches++;
      writeConsole(
        store,
        dbid,
        isPlog ? 'plogSwitched' : 'clogSwitched',
        `${state.kind} switched to DD${state.kind}R${next.number}, ${log.dsn}`,
      );
      callCopyExit(owner.db, state.kind);
    }
    return true;
  }

  /** Leaves the current log full, or free if nothing was written to it. */
  closeLog(): void {
    const log = this.currentLog();
    const { usedBlocks } = this.state;
    if (log) patchLog(this.owner.db.store, log, { state: usedBlocks > 0 ? 'full' : 'free', usedBlocks });
    Object.assign(this.state, { current: 0, usedBlocks: 0 });
  }

  flush(): void {
    const log = this.currentLog();
    if (log && log.header.usedBlocks !== this.state.usedBlocks)
      patchLog(this.owner.db.store, log, { usedBlocks: this.state.usedBlocks });
  }

  /** The next free log in turn. Failing that, the oldest is overwritten, unless it is a PLOG that an exit would copy. */
  private nextMember(): RingMember | undefined {
    const { members, current, kind } = this.state;
    const inTurn = [
      ...members.filter(({ number }) => number > current),
      ...members.filter(({ number }) => number < current),
    ];
    const logs = inTurn.flatMap((member) => this.usableLog(member) ?? []);
    const free = logs.find((log) => logState(log) === 'free');
    const chosen = free ?? (kind === 'PLOG' && this.owner.exit ? undefined : oldestFirst(logs)[0]);
    return members.find(({ dsn }) => dsn === chosen?.dsn);
  }

  private usableLog(member: RingMember | undefined): LogDataset | undefined {
    const log = member && findDataset<LogHeader>(this.owner.db.store, member.dsn);
    return log?.header.formatted ? log : undefined;
  }
}
