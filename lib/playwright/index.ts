import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base } from '@playwright/test';
import type { CreateOptions } from '../../engine/index.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { copyTemplate } from '../server/site-template.ts';
import { startServer, type AosServer } from './server.ts';
import { SiteMaker, type TestSite } from './test-site.ts';

export { expect } from '@playwright/test';
export { startServer, type AosServer, type StartedServer } from './server.ts';
export type { TestSite } from './test-site.ts';

/** What `test.use`, or `use` in the configuration, can set. */
export interface AosOptions {
  scenario: NonNullable<CreateOptions['scenario']>;
  seed: number | undefined;
  /** The records in file 1. */
  records: number | undefined;
}

export interface AosWorkerOptions {
  /** A server that is already running on this machine. By default each worker starts its own. */
  runningServer: AosServer | undefined;
}

export interface AosFixtures {
  site: TestSite;
}

export interface AosWorkerFixtures {
  server: AosServer;
}

const START_MS = 120_000;
const makers = new WeakMap<AosServer, SiteMaker>();

export const test = base.extend<AosOptions & AosFixtures, AosWorkerOptions & AosWorkerFixtures>({
  scenario: ['lab', { option: true }],
  seed: [undefined, { option: true }],
  records: [undefined, { option: true }],
  runningServer: [undefined, { option: true, scope: 'worker' }],

  server: [
    async ({ runningServer }, use) => {
      const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-test-'));
      const maker = new SiteMaker(scratch);
      try {
        const started = runningServer ? undefined : await startServer(folderWithLab(scratch, maker));
        const { origin, folder } = started ?? (runningServer as AosServer);
        const server = { origin: origin.replace(/\/$/, ''), folder: path.resolve(folder) };
        makers.set(server, maker);
        await use(server);
        await started?.stop();
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true });
      }
    },
    { scope: 'worker', timeout: START_MS },
  ],

  site: [
    async ({ server, scenario, seed, records }, use) => {
      const site = (makers.get(server) as SiteMaker).make(server, { scenario, seed, records });
      try {
        await requireServed(server, site);
        await use(site);
      } finally {
        site.close();
        removeSiteFile(site.path);
      }
    },
    { timeout: START_MS },
  ],
});

/** A server would build the slower demo scenario for an empty folder. */
function folderWithLab(scratch: string, maker: SiteMaker): string {
  const folder = path.join(scratch, 'data');
  fs.mkdirSync(folder);
  copyTemplate(maker.template({ scenario: 'lab' }), path.join(folder, 'lab.site'));
  return folder;
}

/** A team's server answers 401 until the test signs in, which tells nothing either way. */
async function requireServed({ origin, folder }: AosServer, site: TestSite): Promise<void> {
  const { status } = await fetch(site.apiUrl('/revision'), { method: 'HEAD' }).catch((cause: unknown) => {
    throw new Error(`No server answers at ${origin}`, { cause });
  });
  if (status === 404) throw new Error(`The server at ${origin} does not serve the sites in ${folder}`);
}
