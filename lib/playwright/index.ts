import { createInterface } from 'node:readline';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test as base } from '@playwright/test';
import { createSite, type ScenarioName, type Site } from '../../engine/index.ts';

export { expect } from '@playwright/test';

/** A test's own site. It has the engine's methods, and the server shows what they do. */
export type TestSite = Site & {
  name: string;
  /** The address of one of its screens, such as `/files/1`. */
  url(screen?: string): string;
};

interface Server {
  origin: string;
  folder: string;
}

export const test = base.extend<{ scenario: ScenarioName; site: TestSite }, { server: Server }>({
  scenario: ['lab', { option: true }],
  server: [
    async ({}, use) => {
      const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-test-'));
      createSite(path.join(folder, 'lab.site'), { scenario: 'lab' }).close();
      const cli = path.join(import.meta.dirname, '../../dist/cli.js');
      const child = spawn(process.execPath, [cli, 'serve', '--data', folder, '--port', '0'], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      let origin = '';
      for await (const line of createInterface(child.stdout)) if ((origin = /http:\S+/.exec(line)?.[0] ?? '')) break;
      await use({ origin, folder });
      child.kill();
      await once(child, 'exit');
      fs.rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
  async site({ server, scenario }, use) {
    const name = `t${crypto.randomUUID().slice(0, 8)}`;
    const site = createSite(path.join(server.folder, `${name}.site`), { scenario });
    await use(Object.assign(site, { name, url: (screen = '') => `${server.origin}/s/${name}${screen}` }));
    site.close();
  },
});
