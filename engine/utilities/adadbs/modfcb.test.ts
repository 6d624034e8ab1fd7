import { describe, expect, test } from 'vitest';
import { extentBlocks, readFcb } from '../../database/fcb.ts';
import { growFile } from '../../database/file-space.ts';
import { readGcb } from '../../database/gcb.ts';
import { selectDatabase } from '../../database/installation.ts';
import { extentsOf, loadCards } from '../../testing/services.ts';
import { testSite } from '../../testing/test-site.ts';

const records = (site, file) => site.view('records', file, { limit: '1000' }).records;

function bytesByBlock(site, file) {
  const blocks = new Map();
  for (const { rabn, length } of records(site, file)) blocks.set(rabn, (blocks.get(rabn) ?? 0) + length);
  return [...blocks].sort(([a], [b]) => a - b).map(([, bytes]) => bytes);
}

/** File 50 has records of one length, and the smallest extents. */
function loadSmallFile(site, more = '') {
  site.ok("ADACMP COMPRESS FILE=50,GENERATE=30\nADACMP FNDEF='01,AA,8,A,DE,UQ'\nADACMP FNDEF='01,AB,200,A,FI,DE'");
  site.ok(`ADALOD LOAD FILE=50,MAXISN=100,DSSIZE=2B,NISIZE=2B,UISIZE=2B\nADALOD SORTSIZE=1${more}`);
}

describe('MODFCB', () => {
  test("the manual's example runs as printed, but not in strict mode", () => {
    const site = testSite();
    const example = 'ADADBS MODFCB  \nFILE=203,ASSOPFAC=5,DATAOPFAC=5,MAXDS=100B';
    site.refuses(example, /DATAPFAC|ADADBS/, { strict: true });
    site.ok(example);
    expect(site.view('file', 203)).toMatchObject({ assopfac: 5, datapfac: 5, maxds: 100 });
  });

  test('small limits are raised, omitted ones lifted, and PGMREFRESH stays', () => {
    const site = testSite();
    site.ok('ADADBS MODFCB FILE=203,MAXDS=1B,MAXNI=5B,MAXUI=14B,PGMREFRESH=YES');
    expect(site.view('file', 203)).toMatchObject({ maxds: 6, maxni: 6, maxui: 15 });
    expect(site.ok('ADADBS MODFCB FILE=203,MAXDS=65535B,MAXNI=0B')).toMatch(/MAXUI was not given/);
    expect(site.view('file', 203)).toMatchObject({ maxds: 65_535, maxni: 0, maxui: 0, pgmrefresh: true });
  });

  test.each([
    ['203,ASSOPFAC=0', /ERROR-114/],
    ['203,ASSOPFAC=20,DATAPFAC=91', /ERROR-114/],
    ['203,MAXDS=100', /MAXDS=100B/],
    ['203,MAXUI=65536B', /65535/],
    ['203,MAXRECL=2', /longest record/],
    ['203,MAXRECL=4817', /4816/],
    ['203,PGMREFRESH=ON', /YES, NO/],
    ['19,ASSOPFAC=5', /system file/],
    ['10,ASSOPFAC=5', /PASSWORD/],
  ])('refuses FILE=%s', (parameters, message) => testSite().refuses(`ADADBS MODFCB FILE=${parameters}`, message));

  test('more padding leaves new blocks emptier', () => {
    const site = testSite();
    loadSmallFile(site);
    site.ok('ADADBS MODFCB FILE=50,DATAPFAC=80');
    site.commit(150, { files: [50] });
    const [first, , ...later] = bytesByBlock(site, 50);
    expect(first).toBeGreaterThan(4816 * 0.2);
    expect(later.length).toBeGreaterThan(2);
    expect(Math.max(...later)).toBeLessThanOrEqual(4816 * 0.2);
  });

  test('existing blocks keep their padding when it is lowered', () => {
    const site = testSite();
    loadSmallFile(site, ',DATAPFAC=50');
    const [{ from }] = extentsOf(site, 50, 'DS');
    site.ok('ADADBS MODFCB FILE=50,DATAPFAC=1\nADADBS DSREUSE FILE=50,MODE=ON,RESET');
    site.commit(200, { files: [50] });
    const inFirstBlock = records(site, 50).filter(({ rabn }) => rabn === from);
    expect(inFirstBlock.reduce((sum, { length }) => sum + length, 0)).toBeLessThanOrEqual(4816 / 2);
    expect(Math.max(...bytesByBlock(site, 50))).toBeGreaterThan(4816 * 0.9);
  });

  test.each([
    ['MAXDS', 'DS'],
    ['MAXNI', 'NI'],
  ])('%s caps each further extent', (keyword, type) => {
    const largestNewExtent = (limit) => {
      const site = testSite();
      loadSmallFile(site);
      site.ok(`ADADBS MODFCB FILE=50,${keyword}=${limit}B`);
      site.commit(1000, { files: [50] });
      return Math.max(...extentsOf(site, 50, type).map(({ blocks }) => blocks));
    };
    expect(largestNewExtent(6)).toBe(6);
    expect(largestNewExtent(0)).toBeGreaterThan(6);
  });

  test('MAXUI caps the next upper index extent', () => {
    const site = testSite();
    site.ok('ADADBS ALLOCATE FILE=6,UISIZE=200B\nADADBS MODFCB FILE=6,MAXUI=16B');
    // Users would need millions of records to fill an upper index of this size.
    const db = selectDatabase(site.store);
    const fcb = readFcb(db, 6);
    site.store.write(() => growFile(db, readGcb(db), fcb, 'UI'));
    expect(extentBlocks(fcb.extents.at(-1))).toBe(16);
  });

  test('more ASSO padding makes the index grow faster', () => {
    const indexBlocks = (padding) => {
      const site = testSite();
      site.ok(`ADADBS MODFCB FILE=6,ASSOPFAC=${padding}`);
      site.commit(300, { files: [6] });
      return site.view('file', 6).space.NI.used;
    };
    expect(indexBlocks(90)).toBeGreaterThan(3 * indexBlocks(1));
  });

  test('a record above MAXRECL gets response 49', () => {
    const site = testSite();
    const longest = Math.max(...records(site, 255).map(({ length }) => length));
    site.ok(`ADADBS MODFCB FILE=255,MAXRECL=${longest}\nADADBS NEWFIELD FILE=255,FNDEF='01,XA,20,A'`);
    expect(site.commit(200, { files: [255] }).responses[49]).toBeGreaterThan(0);
    expect(Math.max(...records(site, 255).map(({ length }) => length))).toBeLessThanOrEqual(longest);
  });

  test('PGMREFRESH decides whether a program may empty the file, and recovery repeats that', () => {
    const site = testSite();
    expect(site.work({ transactions: 0, refresh: 6 }).stopped.text).toMatch(/Response 114/);
    expect(site.view('file', 6).records).toBe(40);
    site.ok('ADADBS MODFCB FILE=6,PGMREFRESH=YES');
    expect(site.commit(0, { refresh: 6 }).refreshed).toBe(6);
    site.lose('DATA');
    site.recover();
    expect(site.view('file', 6).records).toBe(0);
  });

  test('with DATA full, users get response 77', () => {
    const site = testSite();
    loadSmallFile(site);
    site.ok(`ADADBS ALLOCATE FILE=1,DSSIZE=${site.view('database').freeBlocks.data}B`);
    expect(site.work({ transactions: 500, files: [50] }).stopped.text).toMatch(/Response 77/);
    site.ok('ADAULD UNLOAD FILE=6');
    site.refuses(loadCards(51), /Response 77/);
  });
});

describe('reuse', () => {
  test('ISNREUSE gives out the ISNs of deleted records', () => {
    const site = testSite();
    site.commit(300, { files: [6] });
    const gaps = () => site.view('file', 6).topIsn - site.view('file', 6).records;
    const [before, { topIsn }] = [gaps(), site.view('file', 6)];
    site.ok('ADADBS ISNREUSE FILE=6,MODE=ON,RESET');
    site.commit(40, { files: [6] });
    expect(gaps()).toBeLessThan(before);
    expect(site.view('file', 6).topIsn).toBe(topIsn);
  });

  test('DSREUSE=OFF needs more blocks for the same work', () => {
    const blocksUsed = (mode) => {
      const site = testSite();
      loadSmallFile(site);
      site.ok(`ADADBS DSREUSE FILE=50,MODE=${mode}`);
      site.commit(600, { files: [50] });
      return site.view('file', 50).space.DS.used;
    };
    expect(blocksUsed('OFF')).toBeGreaterThan(blocksUsed('ON'));
  });

  test.each([
    ['ISNREUSE FILE=6', /ERROR-123/],
    ['DSREUSE FILE=6,MODE=YES', /ERROR-123/],
    ['ISNREUSE FILE=19,MODE=ON', /system file/],
  ])('refuses %s', (statement, message) => testSite().refuses(`ADADBS ${statement}`, message));
});

describe('ENCODEF', () => {
  test('after FACODE=285 the stored dollar byte reads as a pound sign', () => {
    const site = testSite();
    const price = () => records(site, 1425)[0].fields.PT;
    const before = price();
    site.ok('ADADBS ENCODEF FILE=1425,FACODE=285');
    expect(before).toMatch(/^\$/);
    expect(price()).toBe(before.replace('$', '£'));
  });

  test('UWCODE leaves the stored wide encoding alone', () => {
    const site = testSite();
    const digest = site.digest();
    expect(site.ok('ADADBS ENCODEF FILE=401,UWCOD=3396')).toMatch(/misprint of UWCODE/);
    expect(site.view('file', 401)).toMatchObject({ uwcode: 3396, fwcode: 4095 });
    expect(site.digest()).toBe(digest);
  });

  test('FACODE takes a mixed key', () => {
    const site = testSite();
    site.ok('ADADBS ENCODEF FILE=6,FACODE=3026');
    expect(site.view('file', 6).facode).toBe(3026);
  });

  test.each([
    ['', /FACODE or UWCODE/],
    [',FACODE=37,UWCODE=37', /exclude each other/],
    [',FACODE=819', /not derived from EBCDIC/],
    [',FACODE=3396', /double-byte characters only/],
    [',UWCODE=4096', /ERROR-121/],
    [',UWCODE=1234', /not a known encoding/],
  ])('refuses FILE=1425%s', (rest, message) => testSite().refuses(`ADADBS ENCODEF FILE=1425${rest}`, message));
});
