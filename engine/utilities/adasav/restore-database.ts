import { insertFile, type Fcb } from '../../database/fcb.ts';
import { rebuildFreeSpace } from '../../database/free-space.ts';
import { writeGcb, type Space } from '../../database/gcb.ts';
import { databaseOnAsso, patchInstallation, type Db } from '../../database/installation.ts';
import { COMPONENT, ddName, layoutDds, requireDd, type LayoutDatasets } from '../../database/layout.ts';
import { recountBlocks } from '../../database/records.ts';
import {
  copyCheckpointsIn,
  copyRecordsIn,
  sequentialFiles,
  setKeptFdt,
  type SequentialFile,
} from '../../database/sequential.ts';
import { markNow } from '../../logs/rlog-events.ts';
import { logGenerationStart } from '../../logs/rlog-writer.ts';
import { refuse } from '../../messages/refusal.ts';
import { requireRlogDd } from '../../nucleus/start.ts';
import type { Parameters } from '../../syntax/cards/declaration.ts';
import { faultStrikes } from '../../system/armed-faults.ts';
import { requireFormatted, requireShape } from '../../system/formatted-datasets.ts';
import { deviceParameter } from '../../nucleus/adarun.ts';
import { utilityRun } from '../logging.ts';
import { fileListParameter, ignoredParameter, nameParameter } from '../parameters.ts';
import { Pace } from '../slices.ts';
import type { Call, Step } from '../step.ts';
import { checkTarget, takeTarget } from '../target-database.ts';
import { DRIVES, type SaveHeader, type SavePart } from './save-dataset.ts';

export const RESTORE_PARAMETERS = {
  BUFNO: { ...ignoredParameter('number', 'Buffers for each drive.'), min: 1, max: 255 },
  CLOGDEV: { ...deviceParameter('The device type of the CLOGs.'), unsimulated: 'ignored' },
  DRIVES,
  EXCLUDE: fileListParameter('Files of the save that the restored database is not to have.'),
  NEWDBID: {
    kind: 'number',
    min: 1,
    max: 65_535,
    help: "A new ID for the restored database; ADARUN DBID stays the save's.",
  },
  NEWDBNAME: nameParameter('A new name for the restored database.'),
  OVERWRITE: { kind: 'flag', help: 'Replace the database that the data sets hold.' },
  PLOGDEV: { ...deviceParameter('The device type of the PLOGs.'), unsimulated: 'ignored' },
} as const satisfies Parameters;

type RestoreCall = Call<typeof RESTORE_PARAMETERS>;
type SavedFile = SequentialFile & { dataset: number };

export interface CheckedRestore {
  header: SaveHeader;
  parts: SavePart[];
  files: SavedFile[];
  layout: LayoutDatasets;
}

/** Everything that can refuse a database restore, so that nothing is erased in vain. */
export function checkRestore(call: RestoreCall, header: SaveHeader, parts: SavePart[]): CheckedRestore {
  const { store, values, adarun, dds } = call;
  const { dbid } = header.gcb;
  if ((adarun.DBID ?? 1) !== dbid)
    refuse(
      'wrongDatabase',
      `The save is of database ${dbid}, so ADARUN DBID must be ${dbid}; NEWDBID gives the restored database another ID`,
    );
  const layout = { asso: targetDatasets(call, header, 'asso'), data: targetDatasets(call, header, 'data') };
  checkTarget(call, layout, values.NEWDBID ?? dbid, values.OVERWRITE ?? false);
  const existing = databaseOnAsso(store, requireDd(dds, 'DDASSOR1'));
  if (existing) requireRlogDd(existing, dds);
  const saved = parts.flatMap(({ id }) => sequentialFiles(store, id).map((file) => ({ ...file, dataset: id })));
  return { header, parts, layout, files: withoutExcluded(saved, values.EXCLUDE ?? []) };
}

function targetDatasets({ store, dds }: Step, { gcb, formatted }: SaveHeader, space: Space): LayoutDatasets[Space] {
  return gcb[space].map(({ device, blocks }, index) => {
    const dsn = requireDd(
      dds,
      ddName(space, index + 1),
      `the save has ${gcb[space].length} ${COMPONENT[space]} data set(s)`,
    );
    const dataset = requireFormatted(store, dsn, COMPONENT[space]);
    requireShape(dataset, device, blocks, formatted[space][index] ?? blocks);
    return dataset;
  });
}

function withoutExcluded(saved: SavedFile[], excluded: number[]): SavedFile[] {
  for (const number of excluded) {
    const fcb =
      saved.find(({ file }) => file === number)?.fcb ??
      refuse('fileNotOnSave', `File ${number} of EXCLUDE is not on the save`);
    if (fcb.system === 'checkpoint')
      refuse('systemFile', `File ${number} is the checkpoint file and cannot be excluded`);
    const rest =
      fcb.expanded &&
      saved.find((other) => other.fcb?.expanded?.anchor === fcb.expanded?.anchor && !excluded.includes(other.file));
    if (rest)
      refuse(
        'fileIsLinked',
        `Files ${number} and ${rest.file} are parts of one expanded file; exclude all of it or none`,
      );
  }
  const uncoupled = (fcb: Fcb): Fcb => ({
    ...fcb,
    coupled: fcb.coupled.filter(({ file }) => !excluded.includes(file)),
  });
  return saved
    .filter(({ file }) => !excluded.includes(file))
    .map((file) => ({ ...file, fcb: file.fcb && uncoupled(file.fcb) }));
}

/** Replaces the database with what the save holds, and begins a generation. The caller says when it can be used. */
export function restoreDatabase(call: RestoreCall, { header, parts, files, layout }: CheckedRestore): Db {
  const { store, task, values } = call;
  const gcb = { ...header.gcb, dbid: values.NEWDBID ?? header.gcb.dbid, name: values.NEWDBNAME ?? header.gcb.name };
  const db = takeTarget(call, layout, gcb.dbid);
  patchInstallation(db, { condition: 'restoring', pendingLog: undefined });
  writeGcb(db, gcb);
  for (const { file, fcb, fdt } of files) {
    if (fcb) insertFile(db, fcb, fdt);
    else setKeptFdt(db, file, fdt);
  }
  rebuildFreeSpace(db);
  copyCheckpointsIn(db, parts[0]?.id as number);
  const loaded = files.filter(({ fcb }) => fcb).sort((a, b) => a.file - b.file);
  const interrupted = faultStrikes(store, 'interrupt restore');
  const pace = new Pace(task, 'Records restored', header.records);
  for (const { file, dataset } of interrupted ? loaded.slice(0, loaded.length >> 1) : loaded) {
    for (const copied of copyRecordsIn(db, file, dataset)) pace.advance(copied);
    if (!header.online) recountBlocks(db, file);
  }
  if (interrupted) {
    task.endSlice();
    refuse('restoreInterrupted', 'The restore was interrupted while reading the save; run it again from the beginning');
  }
  const drives = values.DRIVES ?? 1;
  const summary = `${loaded.length} file(s) restored from ${parts.map(({ dsn }) => dsn).join(', ')}`;
  const run = utilityRun(
    call,
    Array.from({ length: drives }, (_, index) => `DDREST${index + 1}`),
  );
  const mark = markNow(db);
  const base = {
    systemFiles: [],
    files: loaded.map(({ file }) => file),
    maxfiles: gcb.maxfiles,
    layout: layoutDds(db),
  };
  logGenerationStart(db, { ...mark, ...base, type: 'restore', run, drives, jobName: task.jobName, summary }, mark);
  call.submission.restored = true;
  call.print(summary);
  return db;
}
