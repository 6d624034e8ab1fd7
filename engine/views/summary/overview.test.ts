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
