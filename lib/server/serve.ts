import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { createSite } from '../../engine/index.ts';
import { installGate, localGate } from '../access/gate.ts';
import { WrongCall } from '../cli/support.ts';
import { closeAllSites } from '../sites/open-sites.ts';
import { stopWorkers } from '../worker/pool.ts';

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/;

export interface ServeOptions {
  data: string;
  port: number;
  host: string;
}

/** A page on another site must not reach a console that has no login, by a form or by rebinding its own name. */
function isLocalRequest({ headers: { host = '', origin } }: http.IncomingMessage): boolean {
  return LOOPBACK.test(host.replace(/:\d+$/, '')) && (origin === undefined || origin === `http://${host}`);
}

export async function serve({ data, port, host }: ServeOptions): Promise<void> {
  if (!LOOPBACK.test(host)) throw new WrongCall(`${host} is not a loopback address`);
  // The bundle that holds this module lies in dist/.
  const root = path.dirname(import.meta.dirname);
  const folder = path.resolve(data);
  Object.assign(process.env, {
    AOS_ROOT: root,
    NODE_ENV: 'production',
    NEXT_TELEMETRY_DISABLED: '1',
  });
  fs.mkdirSync(folder, { recursive: true });
  if (!fs.readdirSync(folder).some((name) => name.endsWith('.site')))
    createSite(path.join(folder, 'demo.site')).close();

  installGate(localGate(folder));
  const app = (await import('next')).default({ dev: false, dir: root });
  await app.prepare();
  const handle = app.getRequestHandler();
  const server = http.createServer((request, response) => {
    if (isLocalRequest(request)) void handle(request, response);
    else
      response
        .writeHead(403, { 'content-type': 'text/plain' })
        .end('This console answers only requests addressed to this machine.\n');
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  console.log(`aos-console is serving ${folder} at http://${host}:${(server.address() as AddressInfo).port}`);

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, async () => {
      server.close();
      await stopWorkers();
      closeAllSites();
      process.exit(0);
    });
  }
}
