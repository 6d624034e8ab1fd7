import { describe, expect, test } from 'vitest';
import { extentsOf, hasFile, interruptLoad, isActive, loadCards, operatorRefuses } from '../../testing/services.ts';
import { testSite } from '../../testing/test-site.ts';

describe('DELETE', () => {
  test("the manual's examples run as printed, and free the extents", () => {
    const site = testSite();
    const { data } = site.view('database').freeBlocks;
    const [{ blocks }] = extentsOf(site, 6, 'DS');
    site.ok('ADADBS DELETE FILE=6');
    expect(site.view('database').freeBlocks.data).toBe(data + blocks);
    expect(site.ok("ADADBS DELETE  \nFILE=10,KEEPFDT,PASSWORD='FILE10'")).not.toContain('FILE10');
    expect([hasFile(site, 6), hasFile(site, 10)]).toEqual([false, false]);
  });

  test.each([
    ['', /ERROR-122/],
    ['FILE=0', /ERROR-122/],
    ['FILE=77', /not loaded/],
    ['FILE=10', /Response 200/],
    ["FILE=10,PASSWORD='WRONG'", /Response 201/],
    ['FILE=62', /coupled to file 201/],
    ['FILE=31', /anchor, file 30/],
    ['FILE=6,PLOG', /exclude each other/],
    ['PLOG,KEEPFDT', /KEEPFDT needs FILE/],
  ])('refuses DELETE %s', (parameters, message) => testSite().refuses(`ADADBS DELETE ${parameters}`, message));

  test('an anchor takes its components with it', () => {
    const site = testSite();
    site.ok('ADADBS DELETE FILE=30');
    expect([hasFile(site, 30), hasFile(site, 31)]).toEqual([false, false]);
  });

  test('a locked file can be deleted, and its successor is not locked', () => {
    const site = testSite();
    site.ok('ADAULD UNLOAD FILE=6\nADADBS OPERCOM LOCKF=6,LOCKU=6\nADADBS DELETE FILE=6');
    site.ok(loadCards(6));
    expect(site.view('file', 6).locks).toEqual([]);
  });

  test('after KEEPFDT the number takes the same FDT, or another with IGNFDT', () => {
    const site = testSite();
    site.ok('ADAULD UNLOAD FILE=6\nADADBS DELETE FILE=6,KEEPFDT');
    site.ok(loadCards(6));
    site.ok('ADAULD UNLOAD FILE=2\nADADBS DELETE FILE=6,KEEPFDT');
    site.refuses(loadCards(6), /IGNFDT/);
    site.refuses('ADADBS RENUMBER FILES=2,6', /IGNFDT/);
    site.ok(loadCards(6, ',IGNFDT'));
    expect(site.view('file', 6).fdt).toEqual(site.view('file', 2).fdt);
  });

  test.each(['SECURITY', 'TRIGGER', 'SYSFILE'])(
    'a %s file goes only with no other user, and ends the nucleus',
    (kind) => {
      const site = testSite();
      site.ok(`ADAULD UNLOAD FILE=2\n${loadCards(50, `,${kind}`)}`);
      expect(site.view('file', 50).system).toBe(kind.toLowerCase());
      site.refuses('ADADBS MODFCB FILE=50,DATAPFAC=5', /system file/);
      site.commit(0, { leaveOpen: 1 });
      site.refuses('ADADBS DELETE FILE=50', /1 other user/);
      site.oper('SYNCC');
      expect(site.ok('ADADBS DELETE FILE=50')).toMatch(/nucleus has been stopped/);
      expect(isActive(site)).toBe(false);
    },
  );

  test('without a checkpoint file no nucleus starts; a new one can be loaded, and recovered', () => {
    const site = testSite();
    site.refuses(loadCards(50, ',CHECKPOINT'), /already has a checkpoint file/);
    site.ok('ADADBS DELETE FILE=19');
    operatorRefuses(site, 'S ADANUC', /no checkpoint file/);
    site.ok(loadCards(50, ',CHECKPOINT'));
    site.oper('S ADANUC');
    site.commit(20);
    const digest = site.digest();
    site.lose('ASSO', 'DATA');
    site.recover();
    expect([site.digest(), site.view('database').gcb.checkpointFile]).toEqual([digest, 50]);
  });

  test('an earlier function of the run stays done', () => {
    const site = testSite();
    site.exits(20, 'ADADBS DELETE NOUSERABEND,FILE=6\nADADBS DELETE FILE=62\nADADBS DELETE FILE=2');
    expect([6, 62, 2].map((file) => hasFile(site, file))).toEqual([false, true, true]);
  });
});

describe('beside a user with an open transaction on the file', () => {
  const busySite = () => {
    const site = testSite();
    site.commit(0, { leaveOpen: 1, files: [6] });
    return site;
  };

  test.each([
    'DELETE FILE=6',
    'REFRESH FILE=6',
    'RENUMBER FILES=6,7',
    'DEALLOCATE FILE=6,DSSIZE=1B',
    "CHANGE FILE=6,FIELD='PD',LENGTH=30",
    'DSREUSE FILE=6,MODE=OFF,INPARALLEL=NO',
  ])('%s gets response 48', (statement) => busySite().refuses(`ADADBS ${statement}`, /Response 48/));

  test.each([
    'MODFCB FILE=6,DATAPFAC=5',
    'ENCODEF FILE=6,FACODE=273',
    'ALLOCATE FILE=6,DSSIZE=1',
    'RENAME FILE=6,NAME=NEW',
    'ISNREUSE FILE=6,MODE=ON',
    "NEWFIELD FILE=6,FNDEF='01,XA,4,A'",
    "RELEASE FILE=6,DESCRIPTOR='PD'",
  ])('%s runs', (statement) => {
    const site = busySite();
    site.ok(`ADADBS ${statement}`);
    expect(site.view('user-queue').users).toHaveLength(1);
  });
});

test('a function needs the nucleus, but TEST does not', () => {
  const site = testSite();
  site.oper('ADAEND');
  site.refuses('ADADBS REFRESH FILE=6', /Response 148/);
  expect(site.ok('ADADBS REFRESH FILE=9999,TEST')).toMatch(/nothing was done/);
});

test('a real function that is not simulated says so', () => {
  testSite().refuses("ADADBS DELDE FILE=1,DESCRIPTOR='AE'", /not simulated/);
});

test('REFRESH empties the file, keeps the first extents and clears LOCKF', () => {
  const site = testSite();
  const { fdt, extents: before } = site.view('file', 6);
  const extents = before.map(({ type, from, to }) => ({ type, from, to }));
  site.ok('ADADBS ALLOCATE FILE=6,DSSIZE=1\nADADBS OPERCOM LOCKF=6\nADADBS REFRESH FILE=6');
  expect(site.view('file', 6)).toMatchObject({ records: 0, topIsn: 0, locks: [], extents, fdt });
  site.refuses('ADADBS REFRESH FILE=19', /system file/);
});

test('RENAME names a file, or the database without FILE', () => {
  const site = testSite();
  site.ok("ADADBS RENAME FILE=6,NAME='SPARE PARTS'\nADADBS RENAME NAME=TRAINING");
  expect([site.view('file', 6).name, site.view('database').name]).toEqual(['SPARE PARTS', 'TRAINING']);
  site.refuses('ADADBS RENAME FILE=6,NAME=SEVENTEEN-LETTERS', /1 to 16/);
});

test('RENUMBER moves the records, and refuses linked, protected and system files', () => {
  const site = testSite();
  const { records } = site.view('records', 6);
  site.ok('ADADBS RENUMBER FILES=6,7');
  expect([hasFile(site, 6), site.view('records', 7).records]).toEqual([false, records]);
  const refusals = {
    '7,2': /already loaded/,
    '7,2001': /MAXFILES/,
    '19,8': /system/,
    '10,8': /password/,
    '62,8': /coupled/,
    '30,8': /expanded/,
    7: /two file numbers/,
  };
  for (const [files, message] of Object.entries(refusals)) site.refuses(`ADADBS RENUMBER FILES=${files}`, message);
});

test('UNCOUPLE frees both files', () => {
  const site = testSite();
  site.refuses('ADADBS UNCOUPLE FILES=62,2', /not coupled/);
  site.ok('ADADBS UNCOUPLE FILES=201,62\nADADBS DELETE FILE=62');
  expect(site.view('file', 201).coupled).toEqual([]);
});

describe('fields', () => {
  const field = (site, file, name) => site.view('file', file).fdt.fields.find((each) => each.name === name);

  test('NEWFIELD appends a field that later records fill', () => {
    const site = testSite();
    site.ok("ADADBS NEWFIELD FILE=6,FNDEF='01,XA,10,A,NU'\nADADBS FNDEF='01,XB,3,P'");
    site.commit(30, { files: [6] });
    expect(site.view('records', 6, { isn: '41' }).records[0].fields).toHaveProperty('XB');
    site.refuses("ADADBS NEWFIELD FILE=6,FNDEF='01,XA,4,A'", /XA/);
    site.refuses("ADADBS NEWFIELD FILE=19,FNDEF='01,XA,4,A'", /system file/);
  });

  test('NEWFIELD takes a subfield', () => {
    const site = testSite();
    site.ok("ADADBS NEWFIELD FILE=6,SUBFN='XC=PN(1,4)'");
    expect(site.view('file', 6).fdt.specials).toMatchObject([{ kind: 'SUBFN', name: 'XC' }]);
  });

  test('CHANGE alters the FDT and no record', () => {
    const site = testSite();
    const digest = site.digest();
    site.ok("ADADBS CHANGE FILE=1,FIELD='AC',LENGTH=30\nADADBS CHANGE FILE=1,FIELD='AU',FORMAT=P");
    site.ok("ADADBS CHANGE FILE=1,FIELD='AL',OPTION=LA");
    expect(['AC', 'AU', 'AL'].map((name) => field(site, 1, name))).toMatchObject([
      { length: 30 },
      { format: 'P' },
      { options: ['NU', 'LA'] },
    ]);
    expect(site.digest()).toBe(digest);
  });

  test.each([
    ["1,FIELD='AB',LENGTH=5", /group/],
    ["1,FIELD='AC',LENGTH=0", /1 to 253/],
    ["1,FIELD='AS',LENGTH=16", /15/],
    ["1,FIELD='AC',FORMAT=P", /only format U/],
    ["1,FIELD='ZZ',LENGTH=5", /no field ZZ/],
    ["10,FIELD='PC',LENGTH=5,PASSWORD='FILE10'", /fixed storage/],
  ])('refuses CHANGE FILE=%s', (parameters, message) =>
    testSite().refuses(`ADADBS CHANGE FILE=${parameters}`, message),
  );

  test('RELEASE drops a descriptor and its share of the index, which INVERT builds again', () => {
    const site = testSite();
    const used = () => site.view('file', 1).space.NI.used;
    const before = used();
    site.ok("ADADBS RELEASE FILE=1,DESCRIPTOR='AA'\nADADBS RELEASE FILE=1,DESCRIPTOR='AP'");
    expect(field(site, 1, 'AA').options).toEqual([]);
    expect(used()).toBeLessThan(before);
    site.refuses("ADAINV INVERT FILE=1,FIELD='AP,UQ'", /Response 198/);
    site.ok("ADAINV INVERT FILE=1,FIELD='AA,UQ',FIELD='AP'\nADAINV SORTSIZE=1,TEMPSIZE=1,SORTDEV=3390");
    expect([field(site, 1, 'AA').options, used()]).toEqual([['DE', 'UQ'], before]);
    site.refuses("ADAINV INVERT FILE=1,FIELD='AA'", /already a descriptor/);
    site.refuses("ADADBS RELEASE FILE=1,DESCRIPTOR='AC'", /not a descriptor/);
    site.refuses("ADADBS RELEASE FILE=62,DESCRIPTOR='CI'", /couples/);
  });

  test('a superdescriptor can be inverted and released', () => {
    const site = testSite();
    site.ok("ADAINV INVERT FILE=1,SUPDE='S1=AO(1,6),AE(1,20)'");
    expect(site.view('file', 1).fdt.specials).toMatchObject([{ name: 'S1' }]);
    site.ok("ADADBS RELEASE FILE=1,DESCRIPTOR='S1'");
    expect(site.view('file', 1).fdt.specials).toEqual([]);
  });

  test('a change to one component of an expanded file ends with code 4', () => {
    expect(testSite().exits(4, "ADADBS NEWFIELD FILE=31,FNDEF='01,XA,4,A'")).toMatch(/expanded file 30/);
  });
});

test('DELCP deletes checkpoints through the date, and keeps its own', () => {
  const site = testSite();
  const count = site.view('file', 19).records;
  site.ok('ADADBS DELCP TODATE=20000101');
  expect(site.view('file', 19).records).toBe(count + 1);
  site.ok('ADADBS DELCP TODATE=99991231');
  expect(site.view('file', 19).records).toBe(1);
  for (const date of [20260230, 2026]) site.refuses(`ADADBS DELCP TODATE=${date}`, /not a date/);
});

describe('an interrupted load', () => {
  test('keeps users and utilities off the file until it is run again', () => {
    const site = testSite();
    interruptLoad(site, 50);
    expect(site.oper('DDIB')).toMatch(/ADALOD on file 50/);
    expect(site.work({ transactions: 1, files: [50] }).stopped.text).toMatch(/Response 17/);
    site.refuses('ADAULD UNLOAD FILE=50', /did not finish/);
    site.ok(loadCards(50));
    expect([site.view('file', 50).records, site.view('dib').entries]).toEqual([50, []]);
  });

  test('leaves a DIB entry that RESETDIB removes, with the nucleus down too', () => {
    const site = testSite();
    interruptLoad(site, 50);
    const [{ id, jobName }] = site.view('dib').entries;
    site.oper('ADAEND');
    expect(site.ok('ADADBS OPERCOM DDIB')).toContain(`IDENT=${id} JOBNAME=${jobName}`);
    site.refuses('ADADBS RESETDIB JOBNAME=OTHER', /no entry/);
    site.refuses('ADADBS RESETDIB TEST', /JOBNAME or IDENT/);
    site.ok(`ADADBS RESETDIB JOBNAME=${jobName},IDENT=${id}`);
    expect(site.view('dib').entries).toEqual([]);
  });
});
