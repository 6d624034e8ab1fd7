import { expect, test } from 'vitest';
import { editProcedure, loadCards } from '../../testing/services.ts';
import { testSite } from '../../testing/test-site.ts';

const MODFCB = 'ADADBS MODFCB FILE=1,ASSOPFAC=5';

/** Work, a SYNS checkpoint, more work; all of it copied. */
function twoStretches() {
  const site = testSite();
  const start = site.digest();
  site.commit(40);
  site.ok(MODFCB);
  const middle = site.digest();
  site.commit(40);
  site.oper('FEOFPL');
  return { site, start, middle, end: site.digest() };
}

test('REGENERATE stops at a checkpoint and resumes from it', () => {
  const { site, middle, end } = twoStretches();
  site.oper('ADAEND');
  site.ok('ADASAV RESTORE OVERWRITE');
  site.oper('S ADANUC');
  site.refuses('ADARES REGENERATE PLOGNUM=9', /ERROR-121/);
  site.refuses('ADARES REGENERATE PLOGNUM=3,FROMCP=SYN1', /ERROR-122/);
  site.refuses('ADARES REGENERATE PLOGNUM=3,TOCP=SYNS,TOBLK=999', /ERROR-123/);
  site.refuses('ADARES REGENERATE FROMPLOG=3,TOPLOG=2', /ERROR-124/);
  site.ok('ADARES REGENERATE PLOGNUM=3,TOCP=SYNS');
  expect(site.digest()).toBe(middle);
  site.ok('ADARES REGENERATE PLOGNUM=3,FROMCP=SYNS');
  expect(site.digest()).toBe(end);
});

test('BACKOUT undoes to a checkpoint, then to the start, and a recovery repeats both', () => {
  const { site, start, middle } = twoStretches();
  site.ok('ADARES BACKOUT PLOGNUM=3,TOCP=SYNS');
  expect(site.digest()).toBe(middle);
  site.ok('ADARES BACKOUT PLOGNUM=3,FROMCP=SYNS');
  expect(site.digest()).toBe(start);
  site.commit(20);
  const committed = site.digest();
  site.lose('DATA');
  expect(site.recover()).toMatch(/BACKOUT[^]*BACKOUT/);
  expect(site.digest()).toBe(committed);
});

test('BACKOUT FILE leaves the other files, and stops at a refresh', () => {
  const { site } = twoStretches();
  const second = site.digest(2);
  site.ok('ADARES BACKOUT PLOGNUM=3,FILE=1');
  expect([site.digest(1), site.digest(2)]).toEqual([testSite().digest(1), second]);
  site.ok('ADADBS REFRESH FILE=6');
  site.commit(40);
  site.oper('FEOFPL');
  expect(site.exits(4, 'ADARES BACKOUT PLOGNUM=3,FILE=6')).toMatch(/SIM-560 File 6 stops at SYNS/);
  expect(site.view('file', 6).records).toBe(0);
});

test('undoing a session does not bring back what its autorestart backed out', () => {
  const site = testSite();
  site.commit(10);
  const committed = site.digest();
  site.commit(0, { leaveOpen: 3 });
  site.inject('crash');
  site.oper('S ADANUC');
  site.commit(20);
  site.oper('FEOFPL');
  expect(site.ok('ADARES BACKOUT PLOGNUM=4')).toMatch(/3 open transaction/);
  expect(site.digest()).toBe(committed);
});

test('REGENERATE leaves a loaded file at its SYNP, with code 4', () => {
  const site = testSite();
  site.ok(`ADAULD UNLOAD FILE=2\n${loadCards(7)}`);
  site.commit(40);
  const first = site.digest(1);
  site.oper('ADAEND');
  site.ok('ADASAV RESTORE OVERWRITE');
  site.oper('S ADANUC');
  expect(site.exits(4, 'ADARES REGENERATE PLOGNUM=3')).toMatch(/File 7 stops at SYNP/);
  expect(site.digest(1)).toBe(first);
});

test("a crashed session's sequential PLOG counts once COPY has copied it", () => {
  const site = testSite();
  site.oper('ADAEND');
  editProcedure(site, /^\/\/DDPLOGR8.*$/m, '//DDSIBA DD DISP=(NEW,CATLG),DSN=ADABAS.DB001.PLOGCOPY(+1)');
  site.ok('ADARUN PROG=ADANUC');
  site.commit(40);
  const committed = site.digest();
  site.commit(0, { leaveOpen: 2 });
  site.lose('DATA');
  expect(site.view('recoverability')).toMatchObject({
    verdict: 'needs-intervention',
    reasons: [{ id: 'SIM-664' }, {}],
  });
  site.refuses('ADARES COPY PLOGNUM=9', /ERROR-121/);
  site.ok('ADARES COPY PLOGNUM=4');
  expect(site.view('recoverability').verdict).toBe('recoverable');
  site.recover();
  expect(site.digest()).toBe(committed);
});

test('PLCOPY TWOCOPIES writes two copies, and either serves', () => {
  const site = testSite();
  site.inject('exit-off');
  site.commit(40);
  site.oper('FEOFPL');
  site.ok('ADARES PLCOPY TWOCOPIES');
  site.exits(4, 'ADARES PLCOPY');
  const [first, second] = site.datasets('plog-copy').slice(-2);
  site.inject('scratch', first);
  expect(site.view('recoverability').reasons[0]).toMatchObject({
    effect: 'needs-intervention',
    text: expect.stringContaining(second),
  });
  site.ok('ADARES BACKOUT PLOGNUM=3');
  expect(site.digest()).toBe(testSite().digest());
});
