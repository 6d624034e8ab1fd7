import { expect, test } from 'vitest';
import { messageEntries } from '../../index.ts';
import { loadCards, nucleusCards, PLOGS, restart } from '../../testing/services.ts';
import { testSite } from '../../testing/test-site.ts';

const SKELETON = 'ADABAS.DB001.SKELETON';
const nothing = () => {};
const down = (site) => site.oper('ADAEND');
const skeleton = (edit) => (site) => site.put(SKELETON, edit(site.get(SKELETON)));

function removed(site) {
  down(site);
  site.ok('ADARAI REMOVE');
}

function load(site) {
  site.ok('ADAULD UNLOAD FILE=2');
  site.ok(loadCards(7));
}

function restoredOnline(site, fault) {
  site.ok('ADASAV SAVE', { concurrent: 10 });
  down(site);
  site.inject('rlog-miss', fault);
  site.ok('ADASAV RESTONL OVERWRITE');
}

const REFUSALS = [
  [117, 'RECOVER', (site) => restart(site, 'NPLOG=4,UEX12=X,DSF=YES', PLOGS)],
  [118, 'RECOVER', skeleton((text) => text.replace('%%JCL-STEPLIB', '%%KARTE\n$&'))],
  [119, 'RECOVER', skeleton((text) => text.replace('%%SEQUENTIAL', '$&\n$&'))],
  [120, 'RECOVER', skeleton((text) => text.replace('%%SEQUENTIAL\n', ''))],
  [121, 'RECOVER FILE=2001', nothing],
  [124, 'RECOVER FILE=1,77', nothing],
  [127, 'RECOVER', (site) => site.inject('old-rlog')],
  [130, 'PREPARE RLOGSIZE=3B', removed],
  [131, 'PREPARE RLOGSIZE=10,MINGENS=33', removed],
  [133, 'RECOVER', skeleton(() => '')],
  [136, 'RECOVER RELGEN=2', nothing],
  [136, 'LIST RELGEN=4', nothing],
  [138, 'RECOVER', (site) => [site.inject('exit-off'), site.inject('crash')]],
  [139, 'RECOVER', (site) => site.inject('exit-off')],
  [140, 'DISABLE', nothing],
  [140, 'NORAI', nothing],
  [140, 'PREPARE RLOGSIZE=10', nothing],
  [156, 'RECOVER', skeleton((text) => `${text}%%JCL-ADASAVE\n`)],
  [157, 'LIST', (site) => site.inject('damage-rlog')],
  [157, 'RECOVER', (site) => site.inject('damage-rlog')],
  [158, 'CHKDB', down],
  [158, 'CHKDB INACTIVE', nothing],
  [159, 'PREPARE RLOGSIZE=10', down],
  [159, 'PREPARE RLOGSIZE=9', removed],
];

test.each(REFUSALS)('ERROR-%i from ADARAI %s', (number, statement, arrange) => {
  const site = testSite();
  arrange(site);
  site.refuses(`ADARAI ${statement}`, new RegExp(`ERROR-${number} `));
});

const EMBEDDED = [
  [160, (site) => [site.inject('rlog-error'), site.ok('ADADBS MODFCB FILE=1,ASSOPFAC=5')]],
  [161, (site) => [removed(site), site.ok('ADARAI PREPARE RLOGSIZE=10')]],
  [162, (site) => [site.inject('rlog-miss', 'plcopy'), site.commit(5), site.oper('FEOFPL'), site.commit(5)]],
  [163, (site) => [restart(site, 'PLOGRQ=NO'), site.commit(5)]],
  [164, (site) => [site.commit(5), site.inject('rlog-miss', 'session-end'), down(site), load(site)]],
  [165, (site) => restoredOnline(site, 'restplog')],
  [166, (site) => [site.inject('crash'), site.inject('rlog-miss', 'session-start'), site.oper('S ADANUC'), load(site)]],
  [167, (site) => restoredOnline(site, 'restonl')],
  [169, (site) => [site.inject('rlog-miss', 'commit'), site.ok('ADADBS MODFCB FILE=1,ASSOPFAC=5')]],
];

test.each(EMBEDDED)('ERROR-%i is written into a job that cannot run', (number, arrange) => {
  const site = testSite();
  arrange(site);
  expect(site.view('recoverability').reasons.map(({ id }) => id)).toContain(`ERROR-${number}`);
  const job = site.recoveryJob('', 8);
  expect(job).toMatch(new RegExp(`ERROR-${number}[^]*ERROR-168`));
  site.exits(12, job);
});

test('a job with ERROR-162 recovers everything once the copy is added', () => {
  const site = testSite();
  site.inject('rlog-miss', 'plcopy');
  site.commit(20);
  site.oper('FEOFPL');
  const unrecorded = site.datasets('plog-copy').at(-1);
  site.commit(20);
  const committed = site.digest();
  site.lose('DATA');
  expect(
    site
      .view('recoverability')
      .reasons.map(({ text }) => text)
      .join(),
  ).toContain(unrecorded);
  const job = site.recoveryJob('', 8).replace(/^\/\/ERROR.*\n/gm, '');
  expect(site.exits(35, job)).toMatch(/not at block 1/);
  site.oper('ADAEND');
  site.ok(job.replace(/^\/\/DDSIIN.*$/m, `$&\n// DD DISP=SHR,DSN=${unrecorded}`));
  expect(site.digest()).toBe(committed);
});

test('ERROR-122 ends with code 4, and the original DRIVES is used', () => {
  const site = testSite();
  site.ok('ADASAV SAVE DRIVES=2');
  expect(site.exits(4, 'ADARAI RECOVER DRIVES=3')).toMatch(/ERROR-122/);
  expect(site.get('ADABAS.DB001.RECOVER')).toMatch(/DDREST2[^]*DRIVES=2/);
  expect(site.recoveryJob('DRIVES=1')).not.toMatch(/DDREST2|DRIVES/);
});

test('DSIMSIZE and DSIMDEV answer ERROR-117, and so does a DSIM that the save recorded', () => {
  const site = testSite();
  site.ok('ADARUN DSF=YES\nADASAV SAVE');
  site.refuses('ADARAI RECOVER DSIMSIZE=5', /ERROR-117/);
  site.recoveryJob('DSIMSIZE=5,DSIMDEV=3380');
  site.ok('ADAFRM DSIMFRM SIZE=5\nADARUN DSF=YES\nADASAV SAVE');
  site.recoveryJob();
});

test('INFO-001 names the PLOG number that an online save used up', () => {
  const site = testSite();
  site.ok('ADASAV SAVE');
  down(site);
  site.oper('S ADANUC');
  expect(site.recoveryJob()).toMatch(/\/\/\* INFO-001 .*low PLOG number 4,/);
});

test('INFO-002 tells of a deleted file, which an optimized job neither restores nor loads', () => {
  const site = testSite();
  load(site);
  site.commit(40);
  site.ok('ADADBS DELETE FILE=7\nADADBS DELETE FILE=255');
  site.commit(40);
  const committed = site.digest();
  site.lose('DATA');
  expect(site.recoveryJob()).toMatch(/ADALOD LOAD/);
  const job = site.recoveryJob('OPT=YES');
  expect(job).toMatch(/EXCLUDE=255[^]*INFO-002 File 7 deleted/);
  expect(job).not.toMatch(/ADALOD/);
  site.ok(job);
  expect(site.digest()).toBe(committed);
});

test('the reference has every number, and only those of VSE have no case here', () => {
  const raised = [...REFUSALS, ...EMBEDDED].map(([number]) => number).concat(122, 168);
  const listed = messageEntries().filter(({ utility, id }) => utility === 'ADARAI' && id.startsWith('ERROR'));
  expect(listed.map(({ id }) => Number(id.slice(6))).filter((number) => !raised.includes(number))).toEqual([
    141, 142, 143, 144, 145, 146, 147, 148, 149, 150,
  ]);
});

test('a crash followed by autorestart is no error, in a cluster either', () => {
  const site = testSite('cluster');
  site.commit(20, { leaveOpen: 4 });
  site.inject('crash', undefined, { nucid: 65_590 });
  down(site);
  load(site);
  site.ok(nucleusCards('NPLOG=4,UEX12=X', PLOGS));
  expect(site.recoveryJob()).not.toMatch(/ERROR/);
});
