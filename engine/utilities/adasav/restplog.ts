import { fileNumbers } from '../../database/fcb.ts';
import { installationOf, patchInstallation, type Db, type Installation } from '../../database/installation.ts';
import { overwriteRecord, recountBlocks } from '../../database/records.ts';
import { LogReader } from '../../logs/log-reader.ts';
import { markNow, type LogPosition } from '../../logs/rlog-events.ts';
import { logEvent } from '../../logs/rlog-writer.ts';
import { refuse } from '../../messages/refusal.ts';
import { faultStrikes } from '../../system/armed-faults.ts';
import type { Dataset } from '../../system/catalog.ts';
import { Pace } from '../slices.ts';
import type { Step } from '../step.ts';

export type PendingLog = NonNullable<Installation['pendingLog']>;

export interface SaveLog {
  reader: LogReader;
  dsns: string[];
  syn1: LogPosition;
  syn2: LogPosition;
}

/** Finds the records written while the save ran. Refuses unless the input holds all of them. */
export function openSaveLog(
  { store }: Step,
  logs: Dataset[],
  { dbid, plogNumber, syn1Block, after, upTo }: PendingLog,
): SaveLog {
  const reader = new LogReader(store, logs, dbid);
  const syn1 = reader.findCheckpoint({ plogNumber, name: 'SYN1', block: syn1Block }, after - 1);
  if (syn1?.seq !== after)
    refuse(
      'plogGap',
      `The input does not hold checkpoint SYN1 at block ${syn1Block} of PLOG ${plogNumber}, where the save began`,
    );
  const syn2 = reader.findCheckpoint({ plogNumber, name: 'SYN2' }, after);
  if (syn2?.seq !== upTo)
    refuse('plogGap', `The input does not hold checkpoint SYN2 of PLOG ${plogNumber}, where the save ended`);
  reader.requireComplete(after, upTo);
  const needed = logs.filter(
    (log) => new LogReader(store, [log], dbid).missingRecords(after - 1, upTo) <= upTo - after,
  );
  const position = ({ name, nucid, block }: LogPosition): LogPosition => ({ name, plogNumber, nucid, block });
  return {
    reader,
    dsns: needed.map(({ dsn }) => dsn),
    syn1: position(syn1.checkpoint),
    syn2: position(syn2.checkpoint),
  };
}

/** The second phase of an online restore: every record changed between SYN1 and SYN2 gets its after image. */
export function applySaveLog({ store, task, print }: Step, db: Db, { reader, dsns, syn1, syn2 }: SaveLog): void {
  const { after, upTo } = installationOf(db).pendingLog as PendingLog;
  const files = new Set(fileNumbers(db));
  const interrupted = faultStrikes(store, 'interrupt restplog');
  const pace = new Pace(task, 'PLOG records applied', upTo - after);
  let applied = 0;
  for (const window of reader.windows(after, interrupted ? Math.floor((after + upTo) / 2) : upTo)) {
    for (const record of window) {
      if (!('update' in record) || !files.has(record.update.file)) continue;
      overwriteRecord(db, record.update.file, record.update.isn, record.update.after);
      applied++;
    }
    pace.advance(window.length);
  }
  if (interrupted) {
    task.endSlice();
    refuse(
      'restoreInterrupted',
      `The restore was interrupted while applying the PLOG; finish it with RESTPLOG PLOGNUM=${syn1.plogNumber},SYN1=${syn1.block}`,
    );
  }
  for (const file of files) recountBlocks(db, file);
  patchInstallation(db, { condition: 'sound', pendingLog: undefined });
  const summary = `${applied} update(s) applied from PLOG ${syn1.plogNumber}, blocks ${syn1.block} to ${syn2.block}`;
  logEvent(db, {
    ...markNow(db),
    type: 'restplog',
    logs: dsns,
    stamps: {},
    syn1,
    syn2,
    jobName: task.jobName,
    summary,
  });
  print(summary);
}
