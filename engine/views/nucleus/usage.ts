import { allFcbs } from '../../database/fcb.ts';
import {
  heldRecords,
  highWaterMarks,
  updatesWait,
  usersOfNucleus,
  waitingCommands,
  type HighWaterMark,
} from '../../nucleus/monitor.ts';
import { totalOf } from '../../nucleus/statistics.ts';
import type { ViewRequest } from '../request.ts';
import { chosenNucleus, type SessionSubject } from './subject.ts';

const COMMAND_NAMES: Partial<Record<string, string>> = {
  A1: 'Update a record',
  E1: 'Delete a record',
  ET: 'End a transaction',
  L4: 'Read and hold a record',
  N1: 'Add a record',
};

interface Counted {
  session: SessionSubject;
  /** The session's start, or the last ADADBS REFRESHSTATS. */
  since: number;
}

export interface HighWaterView extends Counted {
  marks: HighWaterMark[];
}

export interface CommandUsageView extends Counted {
  total: number;
  commands: { code: string; name: string; count: number }[];
}

export interface FileUsageView extends Counted {
  total: number;
  /** `name` is null for a file that has gone since. */
  files: { file: number; name: string | null; count: number }[];
}

export interface SystemStatusView extends Counted {
  commands: number;
  transactions: number;
  backouts: number;
  responses: { code: number; count: number }[];
  users: number;
  heldRecords: number;
  waitingCommands: number;
  plogBlocks: number;
  plogSwitches: number;
  clogSwitches: number;
  plogWaits: number;
  updatesWait: boolean;
  readonly: boolean;
  utionly: boolean;
}

export function highWaterView(request: ViewRequest): HighWaterView {
  const { nucleus, session } = chosenNucleus(request);
  return { session, since: nucleus.statistics.since, marks: highWaterMarks(request.db, nucleus) };
}

export function commandUsageView(request: ViewRequest): CommandUsageView {
  const { nucleus, session } = chosenNucleus(request);
  const { since, commands: counts } = nucleus.statistics;
  const commands = Object.entries(counts)
    .map(([code, count]) => ({ code, name: COMMAND_NAMES[code] ?? '', count }))
    .sort((a, b) => a.code.localeCompare(b.code));
  return { session, since, total: totalOf(counts), commands };
}

export function fileUsageView(request: ViewRequest): FileUsageView {
  const { nucleus, session } = chosenNucleus(request);
  const { since, files: counts } = nucleus.statistics;
  const names = new Map(allFcbs(request.db).map(({ number, name }) => [number, name]));
  const files = Object.entries(counts).map(([file, count]) => ({
    file: Number(file),
    name: names.get(Number(file)) ?? null,
    count,
  }));
  return { session, since, total: totalOf(counts), files };
}

export function systemStatusView(request: ViewRequest): SystemStatusView {
  const { db } = request;
  const { nucleus, session } = chosenNucleus(request);
  const { statistics, plog, clog, parameters } = nucleus;
  const { since, transactions, backouts, plogWaits } = statistics;
  const users = usersOfNucleus(db, nucleus);
  return {
    session,
    since,
    transactions,
    backouts,
    plogWaits,
    commands: totalOf(statistics.commands),
    responses: Object.entries(statistics.responses).map(([code, count]) => ({ code: Number(code), count })),
    users: users.length,
    heldRecords: heldRecords(users),
    waitingCommands: waitingCommands(db, nucleus).length,
    plogBlocks: plog?.block ?? 0,
    plogSwitches: plog?.ring?.switches ?? 0,
    clogSwitches: clog?.switches ?? 0,
    updatesWait: updatesWait(db, nucleus),
    readonly: parameters.READONLY === 'YES',
    utionly: parameters.UTIONLY === 'YES',
  };
}
