import { expect, test } from 'vitest';
import { testSite } from '../../testing/test-site.ts';

test.each([
  ['plogs-full', /no PLOG left to write/],
  ['out-of-space', /DATA has no free block/],
  ['restricted-generation', /writing no PLOG/],
])('the overview of %s says what is wrong with an active nucleus', (scenario, pattern) => {
  expect(testSite(scenario).view('overview').hindrances).toEqual([expect.stringMatching(pattern)]);
});

test('a healthy site has no hindrance until a file is locked', () => {
  const site = testSite();
  expect(site.view('overview').hindrances).toEqual([]);
  site.oper('LOCKF=6');
  expect(site.view('overview').hindrances).toEqual(['File 6 is locked.']);
});

test('the file nearest its last ISN is listed once it has used half', () => {
  const site = testSite();
  const scarce = () => site.view('overview').resources.filter(({ unit }) => unit === 'ISNs');
  expect(scarce()).toEqual([]);
  site.ok('ADAULD UNLOAD FILE=6');
  site.ok('ADALOD LOAD FILE=50,MAXISN=70,DSSIZE=1,ANCHOR=50,NOACEXTENSION');
  site.ok('ADALOD LOAD FILE=51,MAXISN=50,DSSIZE=1,NOACEXTENSION');
  expect(scarce()).toEqual([{ name: 'File 51', used: 40, total: 50, unit: 'ISNs' }]);
});
