import fs from 'node:fs';
import path from 'node:path';
import { openSite } from '../engine/index.ts';
import { expect } from '../lib/playwright/index.ts';
import { Client, statusWith } from './support/client.ts';
import { pages, withLab } from './support/entry-points.ts';
import { aos, test } from './support/servers.ts';

test('a foreign Host or Origin is refused in every mode', async ({ server, team, serve }) => {
  for (const { origin } of [server, team, await serve(['--demo'])]) {
    expect(await statusWith(origin, '/api/health', { origin })).toBe(200);
    expect(await statusWith(origin, '/api/health', { host: `localhost:${new URL(origin).port}` })).toBe(200);
    for (const foreign of [{ host: 'foreign.example' }, { origin: 'http://foreign.example' }, { origin: 'null' }]) {
      expect(await statusWith(origin, '/api/health', foreign)).toBe(403);
      expect(await statusWith(origin, '/api/sites/lab/commands', foreign, 'POST')).toBe(403);
    }
  }
  const proxied = { host: 'aos.example.com', origin: 'https://aos.example.com' };
  expect(await statusWith(team.origin, '/api/health', proxied)).toBe(200);
  expect(await statusWith(server.origin, '/api/health', proxied)).toBe(403);
});

test('serving others with neither accounts nor --demo is refused before anything is made', ({ labFolder }) => {
  // The folder cannot be made, so the server could not get as far as listening even if the refusal were missing.
  const data = path.join(labFolder(), 'lab.site', 'data');
  for (const flags of [
    ['--host', '0.0.0.0'],
    ['--host', '::'],
    ['--origin', 'https://aos.example.com'],
  ]) {
    const { status, stderr } = aos(['serve', '--data', data, ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/aos user add.*--demo/)]);
  }
  expect(aos(['serve', '--data', data, '--max-sites', '2']).stderr).toContain('applies only with --demo');
});

test('every screen works under the content security policy, which stops an inline script', async ({ server, page }) => {
  const violations = [];
  await page.exposeFunction('reportViolation', (text) => violations.push(text));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      reportViolation(`${location.pathname} ${event.violatedDirective}`),
    ),
  );
  const policies = new Set();
  const addresses = pages().map(withLab);
  for (const address of addresses) {
    policies.add((await page.goto(server.origin + address)).headers()['content-security-policy']);
    if (address.endsWith('/editor')) await expect(page.locator('.cm-content')).toHaveCSS('white-space', 'pre');
  }
  expect(violations).toEqual([]);
  expect(policies.size).toBe(addresses.length);

  await page.evaluate(() =>
    document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="document.title=1">'),
  );
  await expect.poll(() => violations.join()).toContain('script-src');
});

test('a request over the size limit is refused, with or without a length', async ({ site, server }) => {
  const huge = Buffer.alloc(11 * 1024 * 1024, '* comment\n');
  const before = site.revision();
  expect((await new Client(server.origin).call('POST', `/api/sites/${site.name}/jobs`, huge)).key).toBe('overLimit');
  const streamed = await fetch(site.apiUrl('/jobs'), {
    method: 'POST',
    body: new Blob([huge]).stream(),
    duplex: 'half',
  });
  expect(streamed.status).toBe(413);
  expect(await statusWith(server.origin, '/', { 'content-length': 13 * 1024 * 1024 }, 'POST')).toBe(413);
  expect(site.revision()).toBe(before);
});

for (const signal of ['SIGTERM', 'SIGINT']) {
  test(`${signal} during a workload leaves one sound file that says what happened`, async ({ serve }) => {
    const server = await serve();
    const client = new Client(server.origin);
    const { body } = await client.call('POST', '/api/sites/lab/work', { transactions: 5_000_000 });
    await expect.poll(async () => (await client.get(body.url)).body.jobs[0].progress?.done).toBeGreaterThan(0);
    process.kill(server.pid, signal);
    await server.exited;

    expect(fs.readdirSync(server.folder)).toEqual(['lab.site']);
    const site = openSite(path.join(server.folder, 'lab.site'));
    expect(site.view('job', body.jobId)).toMatchObject({
      status: 'interrupted',
      log: [{ text: expect.stringContaining('the server was stopped') }],
    });
    expect(site.verify().problems).toEqual([]);
    site.close();
  });
}
