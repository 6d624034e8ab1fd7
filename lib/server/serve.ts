import fs from 'node:fs';
import http from 'node:http';
import net, { type AddressInfo } from 'node:net';
import path from 'node:path';
import { createSite } from '../../engine/index.ts';
import { accountsFile } from '../access/accounts-file.ts';
import { demoGate, type DemoSettings } from '../access/demo/demo-gate.ts';
import { installGate, localGate, type Gate, type Mode } from '../access/gate.ts';
import { teamGate } from '../access/team-gate.ts';
import { WrongCall } from '../cli/support.ts';
import { closeAllSites } from '../sites/open-sites.ts';
import { siteNames, sitePath } from '../sites/site-files.ts';
import { capWorkers, stopWorkers } from '../worker/pool.ts';
import { isLoopback, type Addresses } from './addresses.ts';
import { frontDoor, type Handler } from './front-door.ts';
import { jobsSettled } from './running-jobs.ts';

/** Longer than a proxy keeps an idle connection, so that it never reuses one that is being closed. */
const KEEP_ALIVE_MS = 130_000;
const WELCOME: Record<Mode, string> = {
  local: 'There is no login; only this machine can connect.',
  team: 'Visitors sign in with their accounts.',
  demo: 'Each visitor gets a sandbox with copies of these sites.',
};

export interface ServeOptions extends Addresses {
  data: string;
  port: number;
  demo?: DemoSettings;
}

function modeOf(folder: string, { host, origins, demo }: ServeOptions): Mode {
  if (demo) return 'demo';
  if (fs.existsSync(accountsFile(folder))) return 'team';
  if (isLoopback(host) && origins.length === 0) return 'local';
  throw new WrongCall(
    `${isLoopback(host) ? '--origin opens the console to others' : `${host} is not a loopback address`}, and anyone who ` +
      'reached it would be the DBA. Make an account first with "aos user add", or serve sandboxes with --demo.',
  );
}

async function openGate(mode: Mode, folder: string, demo: DemoSettings | undefined): Promise<Gate> {
  if (demo) {
    capWorkers(demo.caps);
    return demoGate(folder, demo);
  }
  if (mode === 'local') return localGate(folder);
  const { Accounts } = await import('../access/accounts.ts');
  return teamGate(folder, await Accounts.open(folder));
}

function listen(server: http.Server, { port, host }: ServeOptions): Promise<AddressInfo> {
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) =>
      reject(new Error(code === 'EADDRINUSE' ? `Port ${port} is in use; choose another with --port.` : message)),
    );
    server.listen(port, host.replace(/^\[|\]$/g, ''), () => resolve(server.address() as AddressInfo));
  });
}

function originOf(host: string, port: number): string {
  return `http://${net.isIPv6(host) ? `[${host}]` : host}:${port}`;
}

async function startNext({ address, port }: AddressInfo): Promise<Handler> {
  // The bundle that holds this module lies in dist/.
  const root = path.dirname(import.meta.dirname);
  const hostname = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address;
  Object.assign(process.env, {
    AOS_ROOT: root,
    NODE_ENV: 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    // Next.js fetches the target of an action's redirect from here, with the visitor's cookie. It would guess port 3000.
    __NEXT_PRIVATE_ORIGIN: originOf(hostname, port),
  });
  const app = (await import('next')).default({ dev: false, dir: root, hostname, port });
  await app.prepare();
  return app.getRequestHandler();
}

/** Jobs under way end as interrupted, and each site is left as one file that can be copied. */
function stopOnSignals(server: http.Server, gate: Gate): void {
  let stopping = false;
  async function stop(): Promise<void> {
    // npm passes on a signal that the terminal has already delivered.
    if (stopping) return;
    stopping = true;
    server.close();
    server.closeAllConnections();
    await stopWorkers();
    await jobsSettled();
    gate.close();
    closeAllSites();
    process.exit(0);
  }
  // `disconnect` comes when a parent that started the server, such as a test runner, has died.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(signal, () => void stop());
}

export async function serve(options: ServeOptions): Promise<void> {
  const folder = path.resolve(options.data);
  const mode = modeOf(folder, options);
  fs.mkdirSync(folder, { recursive: true });
  if (siteNames({ folder }).length === 0) createSite(sitePath({ folder }, 'demo')).close();
  const gate = await openGate(mode, folder, options.demo);
  installGate(gate);

  // Next.js must know its port, so the server listens first, and early requests wait.
  const server = http.createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const listening = listen(server, options);
  const ready = listening.then(startNext);
  server.on(
    'request',
    frontDoor(gate, options, async (request, response) => (await ready)(request, response)),
  );
  stopOnSignals(server, gate);
  await ready.catch((error: unknown) => {
    server.close();
    gate.close();
    throw error;
  });
  console.log(
    `aos-console is serving ${folder} at ${originOf(options.host, (await listening).port)}\n${WELCOME[mode]}`,
  );
}
