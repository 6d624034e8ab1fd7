import { expect, test } from 'vitest';
import { rehearse } from '../index.ts';
import { testSite } from '../testing/test-site.ts';

test('the demo is in its fifth generation, and its recovery brings back every record', () => {
  const site = testSite('demo');
  expect(site.view('generations').generations.at(-1)).toMatchObject({ number: 5, status: 'normal' });
  expect(site.view('recoverability').verdict).toBe('recoverable');
  expect(rehearse(site).outcome).toBe('identical');
});
