import { expect, test } from 'vitest';
import { extentsOf, loadCards } from '../testing/services.ts';
import { testSite } from '../testing/test-site.ts';

test('ADAREP reports the database and the chosen files, with the nucleus down', () => {
  const site = testSite();
  site.ok('ADADBS MODFCB FILE=6,DATAPFAC=25\nADADBS OPERCOM ADAEND');
  const [{ from, to, blocks }] = extentsOf(site, 6, 'DS');
  const report = site.ok('ADAREP REPORT FILE=6,CPLIST');
  expect(report).toMatch(/Data Base Name += LAB/);
  expect(report).toMatch(/DATA padding += 25%/);
  expect(report).toMatch(new RegExp(`DS +${blocks} +${from} +${to} +${blocks - 1}\n`));
  expect(report).toMatch(/SYNS .*File 6 modified/);
  expect(report).not.toContain('File 1 (EMPLOYEES)');
  expect(site.ok('ADAREP')).toContain('File 1 (EMPLOYEES)');
  site.refuses('ADAREP FILE=77', /not loaded/);
});

test('ADAICK PPTPRINT and DPPT list the 13 entries', () => {
  const site = testSite();
  const listing = site.ok('ADAICK PPTPRINT');
  expect(listing).toMatch(/NUMBER OF ENTRIES: 0D/);
  expect(listing.match(/DATASET=/g)).toHaveLength(13);
  expect(site.oper('DPPT')).toMatch(/ID E6 WORKR1[^]*ID 61 PLOGR1[^]*ID 48 CLOGR8/);
});

test('ADALOD accepts keywords that cannot change the result, and refuses the others', () => {
  const site = testSite();
  site.ok('ADAULD UNLOAD FILE=6');
  site.refuses(loadCards(50, ',DSRABN=5000'), /DSRABN is not simulated/);
  site.refuses('ADALOD LOAD FILE=50,MAXISN=10,DSSIZE=1,NOACEXTENSION', /above 10/);
  site.ok(loadCards(50, ',SORTDEV=3390,LWP=1024K'));
  expect(site.view('file', 50).records).toBe(40);
});

test('after a crash only a load runs offline, and the recovery job flags it', () => {
  const site = testSite();
  site.ok('ADAULD UNLOAD FILE=6');
  site.inject('crash');
  site.refuses("ADAINV INVERT FILE=6,FIELD='PQ'", /autorestart is pending/);
  site.ok(loadCards(50));
  expect(site.recoveryJob('', 8)).toMatch(/ERROR-164[^]*ADALOD LOAD FILE=50/);
});

test('ADADEF NEWWORK needs the nucleus down, which then starts on the new Work', () => {
  const site = testSite();
  site.refuses('ADADEF NEWWORK WORKSIZE=60', /ERROR-126/);
  site.ok('ADADBS OPERCOM ADAEND\nADAFRM WORKFRM SIZE=60\nADADEF NEWWORK WORKSIZE=60');
  site.oper('S ADANUC');
  expect(site.view('work-status').blocks).toBe(60 * 15 * 8 - 8);
});
