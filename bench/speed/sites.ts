import { createSite } from '../../engine/index.ts';
import type { Builder } from '../../engine/scenarios/builder.ts';
import { LAB_PLAN } from '../../engine/scenarios/lab.ts';
import { loadSampleFiles, type SampleFile } from '../../engine/scenarios/sample-files.ts';
import { defineDatabase, goLive } from '../../engine/scenarios/standard-database.ts';

const USUAL = { files: 200, records: 100_000, events: 1000 };
const FIRST_FILE = 20;
const FILES_PER_JOB = 100;
/** Each round of history is some transactions, one PLOG copy and file changes: this many RLOG events. */
const EVENTS_PER_ROUND = 10;
const TRANSACTIONS_PER_ROUND = 100;
const FILES_PER_ROUND = 20;
const ROUNDS_PER_LOAD = 20;

/** A database with one generation of history. `scale` is 1 for the usual site and 10 for the large one. */
export function buildSite(path: string, scale: number): void {
  createSite(path, { scenario: { summary: 'Benchmark', build: (builder) => build(builder, scale) } }).close();
}

export const SAMPLE_FILE = FIRST_FILE;

function build(builder: Builder, scale: number): void {
  // Only while the site is being built, which is not measured.
  builder.store.connection.pragma('synchronous = OFF');
  const plan = { ...LAB_PLAN, maxfiles: 2500, cylinders: { asso: 600, data: 1600, work: 50 } };
  const rounds = (USUAL.events * scale) / EVENTS_PER_ROUND;
  const files = Array.from({ length: USUAL.files * scale }, (_, index): SampleFile => ({
    file: FIRST_FILE + index,
    name: `STAFF-${index}`,
    fdt: 'EMPLOYEES',
    records: USUAL.records / USUAL.files,
  }));
  const loadedLater = files.splice(-rounds / ROUNDS_PER_LOAD);
  defineDatabase(builder, plan);
  for (let index = 0; index < files.length; index += FILES_PER_JOB)
    loadSampleFiles(builder, files.slice(index, index + FILES_PER_JOB));
  goLive(builder, plan);
  for (let round = 0; round < rounds; round++) {
    const used = Array.from(
      { length: FILES_PER_ROUND },
      (_, index) => FIRST_FILE + ((round * FILES_PER_ROUND + index) % files.length),
    );
    const loaded = round % ROUNDS_PER_LOAD === 0 ? loadedLater.splice(0, 1) : [];
    builder.work({ transactions: TRANSACTIONS_PER_ROUND, files: used });
    if (loaded.length > 0) loadSampleFiles(builder, loaded);
    const changes = used
      .slice(0, EVENTS_PER_ROUND - 1 - loaded.length)
      .map((file) => `ADADBS MODFCB FILE=${file},DATAPFAC=${5 + (round % 10)}`);
    builder.run([...changes, 'ADADBS OPERCOM FEOFPL']);
  }
}
