import { expect, test } from 'vitest';
import { testSite } from '../testing/test-site.ts';

test.each([
  ['lab', 'DATA'],
  ['lab', 'ASSO'],
  ['lab', 'WORK'],
  ['cluster', 'DATA'],
  ['demo', 'DATA'],
])('the generated job recovers %s to the last commit after losing %s', (scenario, part) => {
  const site = testSite(scenario);
  site.commit(200);
  site.oper('FEOFPL');
  site.ok('ADADBS MODFCB FILE=2,ASSOPFAC=5');
  site.commit(200);
  const committed = site.digest();
  site.commit(0, { leaveOpen: 3 });
  site.lose(part);
  expect(site.view('recoverability').verdict).toBe('recoverable');
  site.recover();
  expect(site.digest()).toBe(committed);
  expect(site.view('file', 2).assopfac).toBe(5);
});

test('a recovered database can be recovered again', () => {
  const site = testSite();
  for (let round = 0; round < 3; round++) {
    site.commit(100);
    const committed = site.digest();
    site.commit(0, { leaveOpen: 2 });
    site.lose('DATA');
    site.recover();
    expect(site.digest()).toBe(committed);
    site.oper('S ADANUC');
  }
});

test('the job reads the PLOG copies that it names, and nothing else', () => {
  const site = testSite();
  site.commit(50);
  site.lose('DATA');
  const job = site.recoveryJob();
  site.inject('scratch', site.datasets('plog-copy').at(-1));
  expect(site.exits(12, job)).toMatch(/PLOGCOPY.* is not catalogued/);
  expect(site.digest()).toBe(testSite().digest());
});
