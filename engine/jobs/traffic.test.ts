import { expect, test } from 'vitest';
import { testSite } from '../testing/test-site.ts';
import { runTraffic } from './traffic.ts';

test('traffic commits recoverable transactions, and spools only the log copies', () => {
  const site = testSite('demo');
  const [{ total }, before] = [site.view('jobs'), site.digest()];
  expect(runTraffic(site.store, 3000)).toBe(3000);
  const added = site.view('jobs').jobs.filter(({ id }) => id > total);
  expect(new Set(added.map(({ origin, code }) => `${origin} ${code}`))).toEqual(new Set(['exit 0']));
  const committed = site.digest();
  expect(committed).not.toBe(before);
  site.lose('DATA');
  site.recover();
  expect(site.digest()).toBe(committed);
});

test.each([
  ['a queued job', (site) => site.enqueue('ADASAV SAVE')],
  ['a nucleus that is down', (site) => site.oper('ADAEND')],
  ['a fault', (site) => site.inject('exit-off')],
  ['a generated recovery job', (site) => site.run('ADARAI RECOVER')],
])('traffic stays away after %s', (_, happen) => {
  const site = testSite();
  happen(site);
  const revision = site.revision();
  expect(runTraffic(site.store, 5)).toBe(0);
  expect(site.revision()).toBe(revision);
});

test('traffic stays away between a restore and the next save', () => {
  const site = testSite();
  site.oper('ADAEND');
  site.ok('ADASAV RESTORE OVERWRITE');
  site.oper('S ADANUC');
  expect(runTraffic(site.store, 5)).toBe(0);
  site.ok('ADASAV SAVE');
  expect(runTraffic(site.store, 5)).toBe(5);
});
