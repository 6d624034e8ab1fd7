import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { testSite } from '../../engine/testing/test-site.ts';
import { processWide } from '../server/process-wide.ts';
import { closeAllSites, siteAt } from '../sites/open-sites.ts';
import { inWorker } from './pool.ts';

const threads = () => [...processWide('workers').workers.keys()];

test("a thread that dies takes only its own job with it, and the site's next job runs", async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-pool-'));
  vi.stubEnv('AOS_ROOT', path.resolve(import.meta.dirname, '../..'));
  onTestFinished(async () => {
    await Promise.all(threads().map((thread) => thread.terminate()));
    closeAllSites();
    vi.unstubAllEnvs();
    fs.rmSync(folder, { recursive: true });
  });
  const file = path.join(folder, 'lab.site');
  testSite().copyTo(file);
  const site = siteAt(file);
  const waiting = site.enqueue('ADASAV SAVE');
  const doomed = inWorker('work', file, { transactions: 5_000_000 });
  await expect.poll(() => site.view('jobs').jobs[0].progress?.done, { timeout: 60_000 }).toBeGreaterThan(0);

  void threads()[0].terminate();
  await expect(doomed).rejects.toThrow('its worker thread ended');
  expect(site.view('job', waiting + 1)).toMatchObject({
    status: 'interrupted',
    log: [{ text: 'The job was interrupted: its worker thread ended' }],
  });
  expect(site.view('job', waiting).status).toBe('queued');
  expect(site.verify().problems).toEqual([]);

  await inWorker('submit', file, 'ADASAV SAVE', { jobId: waiting });
  expect(site.view('job', waiting)).toMatchObject({ status: 'ended', code: 0 });
});
