import { dibEntries } from '../../database/dib.ts';
import { allFcbs, readFdt } from '../../database/fcb.ts';
import { readGcb, type Space } from '../../database/gcb.ts';
import { installationOf, takePlogNumber, type Db } from '../../database/installation.ts';
import { layoutDds } from '../../database/layout.ts';
import {
  CHUNK_RECORDS,
  copyCheckpointsOut,
  copyRecordsOut,
  keptFdts,
  writeSequentialFile,
} from '../../database/sequential.ts';
import type { LogCopy, Mark } from '../../logs/rlog-events.ts';
import { logGenerationStart } from '../../logs/rlog-writer.ts';
import { copyEvents, preparedRlog, rlogGenerations } from '../../logs/rlog.ts';
import { Refusal, refuse } from '../../messages/refusal.ts';
import { activeNuclei, isActive, requireNoAutorestart } from '../../nucleus/nucleus.ts';
import { withSession } from '../../nucleus/session.ts';
import { requireRlogDd } from '../../nucleus/start.ts';
import { Workload } from '../../nucleus/workload.ts';
import { deleteDataset, requireDataset, rewriteDataset, writeHeader } from '../../system/catalog.ts';
import type { FormattedHeader } from '../../system/formatted-datasets.ts';
import { openDatabase } from '../access.ts';
import { nextGenerationDd } from '../bare-datasets.ts';
import { ignoredParameter } from '../parameters.ts';
import { Pace, undoingOnRefusal } from '../slices.ts';
import { defineFunction, type Step } from '../step.ts';
import { beginOnlineSave, endOnlineSave, endSelectiveLogging } from './online-save.ts';
import { ADABAS_VERSION, DRIVES, type SaveHeader, type SavePart } from './save-dataset.ts';

/** While users work, the records are copied in at least this many pieces. */
const FUZZY_PIECES = 40;

export const save = defineFunction({
  name: 'SAVE',
  summary: 'Saves the database: online if a nucleus is active, otherwise offline.',
  parameters: { DRIVES, BUFNO: { ...ignoredParameter('number', 'Buffers for each drive.'), min: 1, max: 255 } },
  bareDds: (context, { DRIVES: drives = 1 }) =>
    Array.from({ length: drives }, (_, index) =>
      nextGenerationDd(context, `DDSAVE${index + 1}`, 'SAVE', index + 1),
    ).flat(),
  run(call) {
    const { store, task } = call;
    const db = openDatabase(call);
    requireRlogDd(db, call.dds);
    requireNoAutorestart(db, 'SAVE');
    const [unfinished] = dibEntries(db);
    if (unfinished) refuse('utilityConflict', `${unfinished.utility} of job ${unfinished.jobName} did not finish`);
    const names = Array.from({ length: call.values.DRIVES ?? 1 }, (_, index) => call.output(`DDSAVE${index + 1}`));
    if (new Set(names).size < names.length) refuse('wrongDatasetKind', 'Each drive needs a data set of its own');
    const syn1 = isActive(db) ? beginOnlineSave(db, 'SYN1', task.jobName) : null;
    const parts = createParts(db, names);
    undoingOnRefusal(
      task,
      () => {
        copyRecords(call, db, parts, syn1 !== null);
        finish(call, db, parts, syn1);
      },
      () => {
        for (const part of parts) deleteDataset(store, part);
        if (syn1) endSelectiveLogging(db);
      },
    );
  },
});

function createParts(db: Db, names: string[]): SavePart[] {
  const { store } = db;
  const { datasets } = installationOf(db);
  const sizes = (space: Space): number[] =>
    datasets[space].map((dsn) => requireDataset<FormattedHeader>(store, dsn).header.blocks);
  const header = {
    saveId: 0,
    parts: names.length,
    complete: false,
    version: ADABAS_VERSION,
    gcb: readGcb(db),
    online: null,
    records: 0,
  };
  return names.map((dsn, index) =>
    rewriteDataset<SaveHeader>(store, dsn, 'save', {
      ...header,
      part: index + 1,
      formatted: { asso: sizes('asso'), data: sizes('data') },
    }),
  );
}

function partOf(parts: SavePart[], index: number): number {
  return (parts[index % parts.length] as SavePart).id;
}

/** Copies the records as they are at each moment. Online that is a mixture of states, which only the PLOG can repair. */
function copyRecords({ task, submission }: Step, db: Db, parts: SavePart[], online: boolean): void {
  const fcbs = allFcbs(db);
  const total = fcbs.reduce((sum, { records }) => sum + records, 0);
  const transactions = online ? submission.concurrent : 0;
  const users = new Workload(db, { transactions });
  const work = (fraction: number): void => {
    if (transactions > 0) users.runUntil(task, Math.floor(transactions * fraction));
    if (users.result.stopped) throw new Refusal(users.result.stopped);
  };
  const size = transactions > 0 ? Math.min(CHUNK_RECORDS, Math.ceil(total / FUZZY_PIECES) + 1) : CHUNK_RECORDS;
  const pace = new Pace(task, 'Records saved', total);
  if (online) task.admitUsers();
  fcbs.forEach(({ number }, index) => {
    for (const copied of copyRecordsOut(db, number, partOf(parts, index), size)) {
      pace.advance(copied);
      work(pace.fraction);
    }
  });
  work(1);
}

/** The control blocks and checkpoints are written last, so they are those of the save's end. */
function finish({ store, task: { jobName }, print }: Step, db: Db, parts: SavePart[], syn1: Mark | null): void {
  takePlogNumber(db);
  const end = syn1
    ? endOnlineSave(db, 'SYN2', jobName)
    : withSession(db, (session) =>
        session.checkpoint(undefined, { name: 'SYNP', type: '', jobName, text: 'Database saved' }),
      );
  const fcbs = allFcbs(db);
  fcbs.forEach((fcb, index) =>
    writeSequentialFile(store, partOf(parts, index), {
      file: fcb.number,
      fcb: { ...fcb, locks: [] },
      fdt: readFdt(db, fcb.number),
    }),
  );
  for (const kept of keptFdts(db)) writeSequentialFile(store, partOf(parts, 0), kept);
  copyCheckpointsOut(db, partOf(parts, 0));
  const records = fcbs.reduce((sum, fcb) => sum + fcb.records, 0);
  for (const part of parts) {
    Object.assign(part.header, {
      saveId: partOf(parts, 0),
      complete: true,
      records,
      online: syn1 && { syn1, syn2: end },
    });
    writeHeader(store, part);
  }
  const names = parts.map(({ dsn }) => dsn);
  const summary = `${syn1 ? 'Online' : 'Offline'} save of ${fcbs.length} file(s) and ${records} record(s) to ${names.join(', ')}`;
  const base = { files: fcbs.map(({ number }) => number), maxfiles: readGcb(db).maxfiles, layout: layoutDds(db) };
  const nuclei = activeNuclei(db).map(({ nucid }) => nucid);
  logGenerationStart(
    db,
    {
      ...end,
      ...base,
      type: 'save',
      parts: names,
      deltas: [],
      stamps: {},
      twins: {},
      systemFiles: [],
      syn1,
      copies: copiesSince(db, syn1),
      activeNuclei: nuclei,
      jobName,
      summary,
    },
    syn1 ?? end,
  );
  print(summary);
  if (syn1?.checkpoint)
    print(
      `PLOGNUM=${syn1.checkpoint.plogNumber}, SYN1=${syn1.checkpoint.block}, SYN2 at block ${end.checkpoint?.block}`,
    );
}

function copiesSince(db: Db, syn1: Mark | null): LogCopy[] {
  const rlog = preparedRlog(db);
  if (!rlog || !syn1) return [];
  return copyEvents(db.store, rlog, rlogGenerations(db.store, rlog).at(-1)?.number ?? 0)
    .filter(({ spans }) => spans.some(({ lastSeq }) => lastSeq >= syn1.seq))
    .map(({ dsn, spans }) => ({ dsn, spans }));
}
