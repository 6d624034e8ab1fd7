import { changedFiles, type Change } from '../database/changes.ts';
import type { Db } from '../database/installation.ts';
import { contentStamps } from '../database/sequential.ts';
import type { Mark, Replay, UtilityRun } from '../logs/rlog-events.ts';
import { logEvent } from '../logs/rlog-writer.ts';
import { withSession } from '../nucleus/session.ts';
import type { Call } from './step.ts';

export type AnyCall = Omit<Call, 'values'>;

export function utilityRun(call: AnyCall, inputDds: string[] = []): UtilityRun {
  const inputs = Object.fromEntries(
    inputDds.filter((dd) => call.hasDd(dd)).map((dd) => [dd, call.inputs(dd).map(({ dsn }) => dsn)]),
  );
  return runWithInputs(call, inputs);
}

export function runWithInputs(call: AnyCall, inputs: UtilityRun['inputs']): UtilityRun {
  const { utility, items, adarun, store } = call;
  const stamps = contentStamps(store, Object.values(inputs).flat());
  return { utility, function: call.function, dbid: adarun.DBID ?? 1, items, inputs, stamps };
}

/** Makes changes through the nucleus: a SYNS checkpoint, then each change in the PLOG, so that REGENERATE repeats them. */
export function makeChanges(call: AnyCall, db: Db, summary: string, changes: Change[]): void {
  const { jobName } = call.task;
  const mark = withSession(db, (session) => {
    const member = session.member();
    const checkpoint = session.checkpoint(member, { name: 'SYNS', type: '', jobName, text: summary });
    for (const change of changes) session.change(member, change);
    return checkpoint;
  });
  const files = [...new Set(changes.flatMap(changedFiles))];
  const deleted = changes.flatMap((change) => (change.type === 'delete' ? [change.file] : []));
  const run = utilityRun(call);
  logEvent(db, { ...mark, type: 'utility', run, replay: 'regenerate', files, deleted, jobName, summary });
  call.print(summary);
}

export interface FinishedRun {
  summary: string;
  replay: Exclude<Replay, 'regenerate'>;
  /** The files it read or changed; `all` for the whole database. */
  files: number[] | 'all';
  /** The DD statements whose data sets a rerun needs. */
  inputDds?: string[];
  /** What to run again, where that is not this step as it stands. */
  run?: UtilityRun;
  ties?: number[][];
}

/** Records a utility that worked past the nucleus: a SYNP checkpoint, and an RLOG event from which it can be run again. */
export function recordRun(call: AnyCall, db: Db, { summary, replay, files, inputDds, run, ties }: FinishedRun): Mark {
  const { jobName } = call.task;
  const details = {
    name: 'SYNP',
    type: '',
    jobName,
    text: summary,
    rerun: replay === 'none' ? undefined : files,
  } as const;
  const mark = withSession(db, (session) => session.checkpoint(session.members[0], details));
  logEvent(db, {
    ...mark,
    type: 'utility',
    run: run ?? utilityRun(call, inputDds),
    replay,
    files: files === 'all' ? [] : files,
    ties,
    jobName,
    summary,
  });
  call.print(summary);
  return mark;
}
