import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allFcbs, extentBlocks, readFdt } from '../../database/fcb.ts';
import { freeAreas, spaceOf } from '../../database/free-space.ts';
import { datasetRanges, readGcb, reservedBlocks } from '../../database/gcb.ts';
import { selectDatabase } from '../../database/installation.ts';
import { editProcedure } from '../../testing/services.ts';
import { testSite } from '../../testing/test-site.ts';

const file = fc.constantFrom(1, 2, 6, 6, 7, 30, 31, 62, 203);
const type = fc.constantFrom('AC', 'NI', 'UI', 'DS');
const component = fc.constantFrom('ASSO', 'DATA');
const small = fc.integer({ min: 1, max: 40 });
const mode = fc.constantFrom('ON', 'OFF', 'ON,RESET');

/** A template whose placeholders are arbitraries. The result is a step that may be refused but must not fail. */
function statement(parts, ...values) {
  return fc.tuple(...values).map((chosen) => String.raw(parts, ...chosen));
}

const FILE_FUNCTIONS = [
  statement`ADADBS ALLOCATE FILE=${file},${type}SIZE=${small}B`,
  statement`ADADBS ALLOCATE FILE=${file},${type}SIZE=${small}B,STARTRABN=${fc.integer({ min: 1, max: 57_000 })}`,
  statement`ADADBS DEALLOCATE FILE=${file},${type}SIZE=${fc.oneof(small, fc.constant(1))}B`,
  statement`ADADBS DELETE FILE=${file}${fc.constantFrom('', ',KEEPFDT')}`,
  statement`ADADBS REFRESH FILE=${file}`,
  statement`ADADBS RENUMBER FILES=${file},${fc.constantFrom(6, 7)}`,
  statement`ADADBS RENAME FILE=${fc.oneof(file, fc.constant(0))},NAME=NAME-${small}`,
  statement`ADADBS MODFCB FILE=${file},DATAPFAC=${small},ASSOPFAC=90,MAXDS=${small}B`,
  statement`ADADBS ENCODEF FILE=${file},${fc.constantFrom('FACODE=285', 'FACODE=273', 'UWCODE=819')}`,
  statement`ADADBS ${fc.constantFrom('ISN', 'DS')}REUSE FILE=${file},MODE=${mode}`,
  statement`ADADBS NEWFIELD FILE=${file},FNDEF='01,X${fc.constantFrom('A', 'B')},250,A,FI'`,
  statement`ADADBS CHANGE FILE=${file},FIELD='PD',LENGTH=${small}`,
  statement`ADADBS RELEASE FILE=${file},DESCRIPTOR='${fc.constantFrom('PD', 'AA', 'CC')}'`,
  statement`ADAINV INVERT FILE=${file},FIELD='${fc.constantFrom('PQ', 'AG', 'XA')}'`,
  statement`ADAULD UNLOAD FILE=${file}
ADALOD LOAD FILE=${fc.constantFrom(6, 7)},MAXISN=${small},DSSIZE=1B,NISIZE=1B`,
  statement`ADADBS OPERCOM ${fc.constantFrom('SYNCC', 'STOPI=0', 'FEOFPL')}`,
  fc.constantFrom('ADADBS RECOVER', 'ADADBS UNCOUPLE FILES=62,201', 'ADADBS DELCP TODATE=99991231'),
];
const WORK = fc.record({
  transactions: fc.integer({ min: 1, max: 300 }),
  leaveOpen: fc.constantFrom(0, 0, 1),
  files: fc.option(fc.tuple(file), { nil: undefined }),
});
const LAYOUT = fc.record({ name: fc.constantFrom('ADD', 'INCREASE', 'DECREASE'), component, size: small });

/** With no unused Data Storage block and a lot of padding, a few updates make files 2, 6 and 203 grow. */
function crampedSite() {
  const site = testSite();
  for (const number of [2, 6, 203]) {
    const { allocated, used } = site.view('file', number).space.DS;
    site.ok(`ADADBS DEALLOCATE FILE=${number},DSSIZE=${allocated - used}B`);
    site.ok(`ADADBS MODFCB FILE=${number},DATAPFAC=90,ASSOPFAC=90,MAXDS=6B`);
  }
  return site;
}

function changeLayout(site, { name, component: part, size }) {
  const count = site.view('database')[part.toLowerCase()].length;
  const { exitCode, output } = site.run(`ADADBS ${name} ${part}SIZE=${size}${name === 'ADD' ? '' : 'B'}`);
  expect([0, 35], output).toContain(exitCode);
  if (exitCode !== 0 || name === 'DECREASE') return;
  const format = /ADAFRM [A-Z]+ [\w=,]*\w/.exec(output)?.[0];
  if (format) site.ok(format);
  const dd = `${part}R${count + 1}`;
  if (name === 'ADD') editProcedure(site, /^\/\/DDWORKR1 /m, `//DD${dd} DD DISP=SHR,DSN=ADABAS.DB001.${dd}\n$&`);
  site.oper('S ADANUC');
}

function perform(site, action) {
  if (action.transactions) return void site.work(action);
  if (action.name) return changeLayout(site, action);
  const before = site.databaseRows();
  const { exitCode, output } = site.run(action);
  expect([0, 4, 35], output).toContain(exitCode);
  if (exitCode === 35) expect(site.databaseRows(), output).toBe(before);
}

/** Extents and free areas tile each space exactly: no overlap, no gap, and none across two data sets. */
function expectSpaceAddsUp(site) {
  const db = selectDatabase(site.store);
  const gcb = readGcb(db);
  const extents = allFcbs(db).flatMap((fcb) => fcb.extents);
  for (const space of ['asso', 'data']) {
    const ranges = datasetRanges(gcb, space);
    const used = extents.filter((extent) => spaceOf(extent.type) === space);
    let next = reservedBlocks(gcb, space) + 1;
    for (const { from, to } of [...used, ...freeAreas(db, space)].sort((a, b) => a.from - b.from)) {
      expect(from).toBe(next);
      expect(ranges.some((range) => range.from <= from && from <= to && to <= range.to)).toBe(true);
      next = to + 1;
    }
    const usedBlocks = used.reduce((sum, extent) => sum + extentBlocks(extent), reservedBlocks(gcb, space));
    expect(usedBlocks + site.view('database').freeBlocks[space]).toBe(ranges.at(-1).to);
  }
}

function structure(site) {
  const db = selectDatabase(site.store);
  return {
    gcb: readGcb(db),
    files: allFcbs(db).map((fcb) => ({ ...fcb, loadedAt: 0, fdt: readFdt(db, fcb.number) })),
    free: [freeAreas(db, 'asso'), freeAreas(db, 'data')],
    kept: site.store.all('SELECT * FROM kept_fdt ORDER BY fnr'),
    records: site.store.all('SELECT * FROM record ORDER BY fnr, isn'),
  };
}

const actions = (...kinds) => fc.array(fc.oneof(...kinds), { minLength: 12, maxLength: 24 });
const RUNS = { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 8), endOnFailure: true };
const TIMEOUT_MS = 600_000;

test('extents never overlap, and used plus free blocks equal the total', { timeout: TIMEOUT_MS }, () => {
  const property = fc.property(actions(...FILE_FUNCTIONS, WORK, WORK, LAYOUT, LAYOUT), (steps) => {
    const site = crampedSite();
    for (const action of steps) {
      perform(site, action);
      expectSpaceAddsUp(site);
    }
  });
  fc.assert(property, RUNS);
});

test('recovery repeats every function exactly', { timeout: TIMEOUT_MS }, () => {
  const property = fc.property(actions(...FILE_FUNCTIONS, WORK, WORK, WORK, WORK), (steps) => {
    const site = crampedSite();
    for (const action of steps) perform(site, action);
    site.oper('STOPI=0');
    const before = structure(site);
    site.lose('ASSO', 'DATA');
    site.exits([0, 4], site.recoveryJob());
    expect(structure(site)).toEqual(before);
  });
  fc.assert(property, RUNS);
});
