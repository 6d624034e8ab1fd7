import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { addCheckpoint, countCheckpoints } from '../engine/database/checkpoints.ts';
import { readFdt } from '../engine/database/fcb.ts';
import { selectDatabase } from '../engine/database/installation.ts';
import { createFile } from '../engine/database/new-file.ts';
import { createSite, type Site, type ViewName, type ViewQuery } from '../engine/index.ts';
import type { Builder } from '../engine/scenarios/builder.ts';
import { LAB_PLAN } from '../engine/scenarios/lab.ts';
import { loadSampleFiles } from '../engine/scenarios/sample-files.ts';
import { defineDatabase } from '../engine/scenarios/standard-database.ts';
import { VIEWS } from '../engine/views/index.ts';
import { ViewRequest } from '../engine/views/request.ts';
import { median, milliseconds } from './speed/measure.ts';

const FILES = 5000;
const CHECKPOINTS = 100_000;
const RUNS = 9;

const REQUESTS: [ViewName, ViewQuery][] = [
  ['files', { limit: '50' }],
  ['files', { limit: '50', offset: '4950' }],
  ['files', { limit: '50', sort: 'name', order: 'desc' }],
  ['files', { limit: '50', q: 'staff-49' }],
  ['files', { limit: '50', extents: '4' }],
  ['files', {}],
  ['space-map', {}],
  ['checkpoints', {}],
  ['checkpoints', { offset: '99950' }],
  ['checkpoints', { name: 'SYNP' }],
  ['checkpoints', { sort: 'job' }],
  ['checkpoints', { q: '4999' }],
];

function build(builder: Builder): void {
  defineDatabase(builder, { ...LAB_PLAN, maxfiles: FILES, cylinders: { asso: 600, data: 400, work: 50 } });
  loadSampleFiles(builder, [{ file: 1, name: 'STAFF', fdt: 'EMPLOYEES', records: 20 }]);
}

/** Writes the FCBs and checkpoints directly, since the lists do not depend on how they came about. */
function fill({ store }: Site): void {
  const db = selectDatabase(store, undefined);
  const fdt = readFdt(db, 1);
  const start = Date.now() - CHECKPOINTS * 1000;
  store.write(() => {
    for (let file = 2; file <= FILES; file++)
      if (file !== 19)
        createFile(db, file, fdt, { maxIsn: 500, dataBlocks: 5, expectedRecords: 0 }, { name: `STAFF-${file}` });
    for (let index = countCheckpoints(db); index < CHECKPOINTS; index++) {
      const event = { jobName: `JOB${index % 97}`, text: `File ${index % FILES} modified`, at: start + index * 1000 };
      addCheckpoint(db, {
        ...event,
        name: index % 3 ? 'SYNS' : 'SYNP',
        type: '',
        plogNumber: 1,
        nucid: 0,
        block: index,
        updateSeq: 0,
      });
    }
  });
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-tables-'));
const site = createSite(path.join(folder, 'tables.site'), { scenario: { summary: 'Long lists', build } });
try {
  fill(site);
  console.log(
    `${site.view('files').total} files, ${site.view('checkpoints').total} checkpoints; median of ${RUNS} runs, without the cache`,
  );
  for (const [name, query] of REQUESTS) {
    const read = (): void => void VIEWS[name](new ViewRequest(site.store, undefined, query));
    const time = median(Array.from({ length: RUNS }, () => milliseconds(read)));
    console.log(`${time.toFixed(1).padStart(7)} ms  ${name} ${new URLSearchParams(query as Record<string, string>)}`);
  }
} finally {
  site.close();
  fs.rmSync(folder, { recursive: true });
}
