import { addDibEntry, dibEntries, removeDibEntry } from '../../database/dib.ts';
import { fileNumbers } from '../../database/fcb.ts';
import { installationOf, patchInstallation, type Db } from '../../database/installation.ts';
import { LogReader } from '../../logs/log-reader.ts';
import { refuse } from '../../messages/refusal.ts';
import { nucleusUsing } from '../../nucleus/nucleus.ts';
import type { Store } from '../../store/store.ts';
import type { Parameters, Values } from '../../syntax/cards/declaration.ts';
import type { Dataset } from '../../system/catalog.ts';
import { reachNucleus, requireNoUsers, requireUpdatable } from '../access.ts';
import { recordRun, runWithInputs, type AnyCall } from '../logging.ts';
import { fileListParameter, ignoredParameter, PASSWORD, yesNoParameter } from '../parameters.ts';
import type { LogRange } from './log-range.ts';

/** What REGENERATE and BACKOUT have in common. */
export const REPLAY_PARAMETERS = {
  FILE: { ...fileListParameter('Work on these files only.'), aliases: ['FILES'] },
  EXCLUDE: fileListParameter('Leave out these files.'),
  NOAUTOBACKOUT: { kind: 'flag', help: 'Leave the transactions that are open at the end.' },
  PLOGDBID: { kind: 'number', min: 1, max: 65_535, fallback: 'ADARUN DBID', help: 'The database that wrote the PLOG.' },
  IGNORECOUPLE: ignoredParameter('flag', 'Accept one of two coupled files, as is always done here.'),
  IGNOREEXP: ignoredParameter('flag', 'Accept part of an expanded file, as is always done here.'),
  MTR: { ...yesNoParameter('Use several threads.'), unsimulated: 'ignored' },
  NPCALLS: ignoredParameter('number', 'How many calls run in parallel.'),
  PASSWORD: { ...PASSWORD, unsimulated: 'ignored' },
} as const satisfies Parameters;

type ReplayValues = Values<typeof REPLAY_PARAMETERS>;

export function requireClosedLogs(store: Store, logs: Dataset<{ sequential?: boolean }>[]): Dataset[] {
  for (const { dsn, kind, header } of logs) {
    if (kind !== 'plog-copy')
      refuse(
        'wrongDatasetKind',
        `${dsn} is of kind ${kind}, not a sequential PLOG${kind === 'plog' ? '; copy it with PLCOPY' : ''}`,
      );
    if (header.sequential && nucleusUsing(store, dsn)) refuse('datasetInUse', `${dsn} is open in an active nucleus`);
  }
  return logs;
}

/** One run of REGENERATE or BACKOUT over the logs of a DD statement. */
export class LogRun {
  readonly db: Db;
  readonly reader: LogReader;
  private dib = 0;
  private earlierRun: string | undefined;

  constructor(
    private readonly call: AnyCall & { values: ReplayValues },
    private readonly dd: string,
  ) {
    const { store, values, adarun } = call;
    this.db = requireUpdatable(call, reachNucleus(call));
    this.reader = new LogReader(store, requireClosedLogs(store, call.inputs(dd)), values.PLOGDBID ?? adarun.DBID ?? 1);
  }

  /** Takes the files. Until `end`, an interruption leaves updates that the RLOG knows nothing of. */
  begin(): void {
    const { db, call } = this;
    const { FILE, EXCLUDE = [] } = call.values;
    for (const file of FILE ?? fileNumbers(db)) if (!EXCLUDE.includes(file)) requireNoUsers(db, file);
    const files = FILE ?? [];
    for (const entry of dibEntries(db))
      if (entry.utility === 'ADARES' && entry.files.join() === files.join()) removeDibEntry(db, entry.id);
    this.dib = addDibEntry(db, { jobName: call.task.jobName, utility: 'ADARES', files });
    this.earlierRun = installationOf(db).unloggedRun;
    patchInstallation(db, { unloggedRun: `ADARES ${call.function} of job ${call.task.jobName}` });
  }

  end({ after, upTo }: LogRange, differing: number, summary: string, ties?: number[][]): void {
    const { db, call } = this;
    removeDibEntry(db, this.dib);
    patchInstallation(db, { unloggedRun: this.earlierRun });
    if (differing > 0)
      call.report(
        'imagesDiffer',
        `${differing} record(s) did not match the log's image, or their file is not loaded`,
        4,
      );
    // The checkpoint that bounds the range has to be found again too.
    const bounded = call.items.some((item) => item.startsWith(call.function === 'BACKOUT' ? 'TOCP=' : 'FROMCP='));
    const run = runWithInputs(call, { [this.dd]: this.reader.datasetsIn(bounded ? after - 1 : after, upTo) });
    recordRun(call, db, { summary, replay: 'rerun', files: call.values.FILE ?? 'all', run, ties });
  }
}
