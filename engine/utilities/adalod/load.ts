import { applyChange } from '../../database/changes.ts';
import { addDibEntry, removeDibEntry } from '../../database/dib.ts';
import { allFcbs, findFcb, keptFdt, readFdt, type Fcb } from '../../database/fcb.ts';
import { readGcb } from '../../database/gcb.ts';
import type { Db } from '../../database/installation.ts';
import { createFile } from '../../database/new-file.ts';
import { OpenFiles } from '../../database/open-file.ts';
import { sequentialRecords, setKeptFdt } from '../../database/sequential.ts';
import { refuse } from '../../messages/refusal.ts';
import { deviceParameter } from '../../nucleus/adarun.ts';
import type { Parameters } from '../../syntax/cards/declaration.ts';
import { sameFdt, type Fdt } from '../../syntax/fields/fdt.ts';
import type { Dataset } from '../../system/catalog.ts';
import { blocksOf } from '../../system/devices.ts';
import { openDatabase, requireUpdatable } from '../access.ts';
import { newestGenerationDd } from '../bare-datasets.ts';
import { recordRun } from '../logging.ts';
import {
  extentLimitOf,
  FILE_LIMITS,
  fileParameter,
  HIGHEST_FILE,
  isYes,
  nameParameter,
  sizeParameter,
  yesNoParameter,
} from '../parameters.ts';
import { Pace, undoingOnRefusal } from '../slices.ts';
import { defineFunction, type Call } from '../step.ts';
import { readUnload, type UnloadHeader } from '../unload-dataset.ts';

const HIGHEST_ISN = 4_294_967_294;

const PARAMETERS = {
  FILE: fileParameter('The number of the new file.'),
  NAME: { ...nameParameter("The file's name."), fallback: "the unloaded file's" },
  MAXISN: {
    kind: 'number',
    required: true,
    min: 1,
    max: HIGHEST_ISN,
    help: 'The highest ISN to make room for in the address converter.',
  },
  MINISN: { kind: 'number', min: 1, max: HIGHEST_ISN, fallback: '1', help: 'The lowest ISN.' },
  ISNSIZE: { kind: 'number', choices: ['3', '4'], fallback: '3', help: 'The bytes in an ISN.' },
  DSSIZE: { ...sizeParameter('Data Storage.'), required: true },
  DSDEV: deviceParameter('The device type to take Data Storage from.'),
  NISIZE: { ...sizeParameter('The normal index.'), fallback: 'an estimate' },
  UISIZE: { ...sizeParameter('The upper index.'), fallback: 'an estimate' },
  SORTSIZE: sizeParameter('The sort area, which the simulator does not need.'),
  TEMPSIZE: sizeParameter('The temporary area, which the simulator does not need.'),
  ...FILE_LIMITS,
  ISNREUSE: yesNoParameter('Whether the ISNs of deleted records are used again.', 'NO'),
  DSREUSE: yesNoParameter('Whether room in earlier blocks is used again.', 'YES'),
  USERISN: yesNoParameter("Keep the input's ISNs.", 'NO'),
  NUMREC: { kind: 'number', min: 0, fallback: 'all', help: 'Load only this many records.' },
  IGNFDT: { kind: 'flag', help: 'Accept an FDT unlike the one that DELETE KEEPFDT kept.' },
  ANCHOR: {
    kind: 'number',
    min: 1,
    max: HIGHEST_FILE,
    help: 'Make the file part of the expanded file with this anchor.',
  },
  NOACEXTENSION: { kind: 'flag', help: 'Never go above MAXISN; the parts of an expanded file never do.' },
} as const satisfies Parameters;

type LoadCall = Call<typeof PARAMETERS>;

export const load = defineFunction({
  name: 'LOAD',
  summary: 'Creates a file from the output of ADACMP or ADAULD.',
  parameters: PARAMETERS,
  needs: { NOACEXTENSION: 'ANCHOR' },
  bareDds: (context) => newestGenerationDd(context, 'DDEBAND', 'UNLOAD'),
  run(call) {
    const { task, values } = call;
    const file = values.FILE;
    const db = requireUpdatable(call, openDatabase(call));
    const { dataset, content } = readUnload(call, 'DDEBAND');
    const kept = keptFdt(db, file);
    if (kept && !values.IGNFDT && !sameFdt(kept, content.fdt)) {
      refuse(
        'differentFdt',
        `The FDT in ${dataset.dsn} differs from the one kept for file ${file}; give IGNFDT to accept it`,
      );
    }
    const records = Math.min(values.NUMREC ?? Infinity, dataset.header.records);
    allocateFile(call, db, dataset, content.fdt, { name: values.NAME ?? content.fcb?.name }, records);
    const dib = addDibEntry(db, { jobName: task.jobName, utility: 'ADALOD', files: [file] });
    undoingOnRefusal(
      task,
      () => loadRecords(call, db, dataset, records),
      () => {
        applyChange(db, { type: 'delete', file, keepFdt: false });
        removeDibEntry(db, dib);
      },
    );
    applyChange(db, { type: 'file', file, patch: { loading: false, updates: 0 } });
    setKeptFdt(db, file, null);
    removeDibEntry(db, dib);
    recordRun(call, db, {
      summary: `File ${file} loaded: ${records} record(s) from ${dataset.dsn}`,
      replay: 'rerun',
      files: [file],
      inputDds: ['DDEBAND'],
    });
  },
});

function allocateFile(
  { values }: LoadCall,
  db: Db,
  { header }: Dataset<UnloadHeader>,
  fdt: Fdt,
  attributes: Partial<Fcb>,
  records: number,
): void {
  const gcb = readGcb(db);
  const assoDevice = gcb.asso[0]?.device as number;
  if (!gcb.ues && fdt.fields.some(({ format }) => format === 'W'))
    refuse('badFieldDefinition', 'Wide fields need a database with universal encoding support');
  if (values.MAXISN > 16_777_215 && values.ISNSIZE !== 4) refuse('badValue', `MAXISN=${values.MAXISN} needs ISNSIZE=4`);
  const sizes = {
    maxIsn: values.MAXISN,
    dataBlocks: blocksOf(values.DSSIZE, values.DSDEV ?? (gcb.data[0]?.device as number), 'DATA'),
    dataDevice: values.DSDEV,
    normalIndexBlocks: values.NISIZE && blocksOf(values.NISIZE, assoDevice, 'ASSO'),
    upperIndexBlocks: values.UISIZE && blocksOf(values.UISIZE, assoDevice, 'ASSO'),
    expectedRecords: records,
  };
  createFile(db, values.FILE, fdt, sizes, {
    ...attributes,
    loading: true,
    minIsn: values.MINISN,
    isnSize: values.ISNSIZE,
    assopfac: values.ASSOPFAC,
    datapfac: values.DATAPFAC,
    maxrecl: values.MAXRECL,
    maxds: extentLimitOf('MAXDS', values.MAXDS),
    maxni: extentLimitOf('MAXNI', values.MAXNI),
    maxui: extentLimitOf('MAXUI', values.MAXUI),
    pgmrefresh: isYes(values.PGMREFRESH),
    isnreuse: isYes(values.ISNREUSE),
    dsreuse: isYes(values.DSREUSE),
    facode: header.facode,
    fwcode: header.fwcode,
    uwcode: header.uwcode,
    expanded: expandedPart(db, values, fdt),
  });
}

function expandedPart(
  db: Db,
  { ANCHOR: anchor, FILE, MINISN = 1, MAXISN }: LoadCall['values'],
  fdt: Fdt,
): Fcb['expanded'] {
  if (anchor === undefined) return null;
  if (anchor !== FILE) {
    if (findFcb(db, anchor)?.expanded?.anchor !== anchor)
      refuse('fileIsLinked', `File ${anchor} is not the anchor of an expanded file`);
    if (!sameFdt(readFdt(db, anchor), fdt))
      refuse('differentFdt', `The FDT differs from that of anchor file ${anchor}`);
    const overlap = allFcbs(db).find(
      ({ expanded, minIsn }) => expanded?.anchor === anchor && minIsn <= MAXISN && MINISN <= expanded.maxIsn,
    );
    if (overlap) refuse('badValue', `ISNs ${MINISN} to ${MAXISN} overlap those of file ${overlap.number}`);
  }
  return { anchor, maxIsn: MAXISN };
}

function loadRecords({ store, task, values }: LoadCall, db: Db, dataset: Dataset<UnloadHeader>, records: number): void {
  const files = new OpenFiles(db);
  const pace = new Pace(task, 'Records loaded', records, () => files.close());
  let left = records;
  try {
    for (const { isn: inputIsn, length, data } of sequentialRecords(store, dataset.id, dataset.header.file)) {
      if (left-- === 0) break;
      const file = files.open(values.FILE);
      const isn = values.USERISN === 'YES' ? inputIsn : file.fcb.topIsn + 1;
      if (isn < file.fcb.minIsn) refuse('isnLimit', `ISN ${isn} is below MINISN=${file.fcb.minIsn}`);
      file.apply({
        file: values.FILE,
        isn,
        before: null,
        after: { block: file.place(isn, length, null), length, data },
      });
      pace.advance();
    }
  } finally {
    files.close();
  }
}
