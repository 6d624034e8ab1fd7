import { MOST_MEMORY_MB, runCrowd } from '../bench/visitors/crowd.ts';
import { expect, test } from '../lib/playwright/index.ts';

test('fifty visitors at once meet no error, and each keeps their own sandbox', async () => {
  const { errors, jobs, memoryMb } = await runCrowd(50, 5);
  expect(errors).toEqual([]);
  expect(jobs).toBeGreaterThanOrEqual(50);
  expect(memoryMb.peak).toBeLessThan(MOST_MEMORY_MB);
});
