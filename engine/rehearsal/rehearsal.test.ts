import { expect, test } from 'vitest';
import { rehearsalReport, rehearse, tryOnCopy } from '../index.ts';
import { testSite } from '../testing/test-site.ts';

const previewed = (site) =>
  site
    .view('recovery')
    .parts.flatMap(({ lines }) => lines)
    .join('\n');

test.each(['lab', 'cluster', 'demo'])(
  'a rehearsal of %s reaches the committed state and changes nothing',
  (scenario) => {
    const site = testSite(scenario);
    site.commit(100, { leaveOpen: 4 });
    site.oper('LOCKF=2');
    const revision = site.revision();
    const { outcome, comparison, summary } = rehearse(site);
    expect(outcome, summary).toBe('identical');
    expect(comparison.records).toBeGreaterThan(600);
    expect(site.revision()).toBe(revision);
  },
);

test('an edited job that stops short shows its differences by file', () => {
  const site = testSite();
  site.commit(10, { files: [1] });
  site.ok("ADADBS MODFCB FILE=2,ASSOPFAC=5\nADADBS NEWFIELD FILE=2,FNDEF='01,ZZ,4,A'\nADADBS DELETE FILE=255");
  site.commit(10, { files: [6] });
  const job = previewed(site);
  expect(rehearse(site, { job }).outcome).toBe('identical');
  const result = rehearse(site, { job: job.replace('FROMPLOG=3', '$&,TOCP=SYNS') });
  expect(result.comparison.differences).toMatchObject([
    { file: 2, fcb: [{ field: 'assopfac', before: '5', after: '10' }], fdt: [{ field: 'ZZ', after: '' }], isns: [] },
    { file: 6, status: 'changed' },
    { file: 255, status: 'added', records: { added: 30 } },
  ]);
  expect(rehearsalReport(result)).toMatch(/File 6 PARTS differs\n {2}Records: \d+ missing[^]*in 3 file/);
});

test('a job that does not rebuild the database fails, whatever its code', () => {
  const site = testSite();
  expect(rehearse(site, { job: '//A JOB\n//S EXEC PGM=IEFBR14' })).toMatchObject({ outcome: 'failed', cause: null });
  site.inject('scratch', site.datasets('save')[0]);
  expect(rehearse(site)).toMatchObject({
    outcome: 'failed',
    cause: { text: expect.stringContaining('SAVE.G0001V00') },
  });
});

test('an unreadable original is not compared', () => {
  const site = testSite();
  site.commit(10, { leaveOpen: 2 });
  site.inject('destroy', 'WORK');
  expect(rehearse(site).summary).toMatch(/ran, not compared.*WORK/);
  site.inject('destroy', 'DATA');
  expect(rehearse(site)).toMatchObject({ outcome: 'not-compared', comparison: null });
});

test('a file recovery is rehearsed on the standing database', () => {
  const site = testSite();
  site.commit(50);
  expect(rehearse(site, { statement: 'ADARAI RECOVER FILE=1,62' }).outcome).toBe('identical');
  expect(() => rehearse(site, { statement: 'ADARAI LIST' })).toThrow(/one ADARAI RECOVER/);
});

test('a trial says what a job would change', () => {
  const site = testSite();
  const revision = site.revision();
  const trial = tryOnCopy(site, 'ADAULD UNLOAD FILE=2\nADADBS DELETE FILE=2\nADARAI RECOVER\nADADBS OPERCOM ADAEND');
  expect(trial).toMatchObject({
    exitCode: 0,
    databases: [
      {
        nuclei: { before: [0], after: [] },
        comparison: { differences: [{ file: 2, status: 'removed', records: { removed: 80 } }] },
      },
    ],
  });
  expect(trial.datasets).toContainEqual({ dsn: 'ADABAS.DB001.RECOVER', kind: 'text', change: 'created' });
  expect(tryOnCopy(site, 'ADADBS DELETE FILE=77')).toMatchObject({ exitCode: 35, databases: [], datasets: [] });
  expect(site.revision()).toBe(revision);
});
