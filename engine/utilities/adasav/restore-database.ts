import { insertFile, type Fcb } from '../../database/fcb.ts';
import { rebuildFreeSpace } from '../../database/free-space.ts';
import { writeGcb, type Space } from '../../database/gcb.ts';
import { databaseOnAsso, patchInstallation, type Db, type FileMove } from '../../database/installation.ts';
import { COMPONENT, ddName, requireDd, type LayoutDatasets } from '../../database/layout.ts';
import { copyCheckpointsIn, setKeptFdt, type SequentialFile } from '../../database/sequential.ts';
import { markNow } from '../../logs/rlog-events.ts';
import { logGenerationStart } from '../../logs/rlog-writer.ts';
import { refuse } from '../../messages/refusal.ts';
import { requireRlogDd } from '../../nucleus/start.ts';
import { requireFormatted, requireShape } from '../../system/formatted-datasets.ts';
import { runWithInputs } from '../logging.ts';
import type { Step } from '../step.ts';
import { checkTarget, takeTarget } from '../target-database.ts';
import { generationBase } from './generation-base.ts';
import type { RestoreCall } from './restore-parameters.ts';
import { restoreRecords, savedFcb, type SaveInput } from './save-input.ts';
import type { SaveHeader } from './save-dataset.ts';

export interface CheckedRestore {
  input: SaveInput;
  files: SequentialFile[];
  layout: LayoutDatasets;
}

/** Everything that can refuse a database restore, so that nothing is erased in vain. */
export function checkRestore(call: RestoreCall, input: SaveInput): CheckedRestore {
  const { store, values, adarun, dds } = call;
  const { header, names } = input;
  const { dbid } = header.gcb;
  if (header.scope === 'files')
    refuse('wrongSave', `${names[0]} is a file save; name its files with FILES, or supply a database save`);
  if ((adarun.DBID ?? 1) !== dbid)
    refuse(
      'wrongDatabase',
      `The save is of database ${dbid}, so ADARUN DBID must be ${dbid}; NEWDBID gives the restored database another ID`,
    );
  const layout = { asso: targetDatasets(call, header, 'asso'), data: targetDatasets(call, header, 'data') };
  checkTarget(call, layout, values.NEWDBID ?? dbid, values.OVERWRITE ?? false);
  const existing = databaseOnAsso(store, requireDd(dds, 'DDASSOR1'));
  if (existing) requireRlogDd(existing, dds);
  return { input, layout, files: withoutExcluded(input.files, excludedFiles(call, input)) };
}

/** RESTORE GCB keeps only the system files and those of FILES. */
function excludedFiles({ values: { GCB, FILES = [], EXCLUDE = [] } }: RestoreCall, input: SaveInput): number[] {
  if (!GCB) return EXCLUDE;
  for (const file of FILES) savedFcb(input, file);
  const others = input.files.filter(({ file, fcb }) => fcb && !fcb.system && !FILES.includes(file));
  return [...EXCLUDE, ...others.map(({ file }) => file)];
}

/** The step's data sets of one space, which must have the layout that the save was made from. */
function targetDatasets(
  { store, dds }: Pick<Step, 'store' | 'dds'>,
  { gcb, formatted }: SaveHeader,
  space: Space,
): LayoutDatasets[Space] {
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

function withoutExcluded(saved: SequentialFile[], excluded: number[]): SequentialFile[] {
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
export function restoreDatabase(call: RestoreCall, { input, files, layout }: CheckedRestore): Db {
  const { task, values } = call;
  const { header } = input;
  const gcb = { ...header.gcb, dbid: values.NEWDBID ?? header.gcb.dbid, name: values.NEWDBNAME ?? header.gcb.name };
  const db = takeTarget(call, layout, gcb.dbid);
  patchInstallation(db, { condition: 'restoring' });
  writeGcb(db, gcb);
  for (const { file, fcb, fdt } of files) {
    if (fcb) insertFile(db, fcb, fdt);
    else setKeptFdt(db, file, fdt);
  }
  rebuildFreeSpace(db);
  copyCheckpointsIn(db, input.controlBlocks);
  const moves = files.flatMap(({ file, fcb }): FileMove[] => (fcb ? [[file, file]] : []));
  restoreRecords(call, db, input, moves);
  const summary = `${moves.length} file(s) restored from ${input.names.join(', ')}`;
  const mark = markNow(db);
  const details = { run: runWithInputs(call, input.dds), drives: values.DRIVES ?? 1, jobName: task.jobName, summary };
  logGenerationStart(db, { ...mark, ...generationBase(call, db), ...details, type: 'restore' }, mark);
  call.submission.restored = true;
  call.print(summary);
  return db;
}
