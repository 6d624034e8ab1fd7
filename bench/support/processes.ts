import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

/** Run from the project's folder, as npm scripts and the tests are. */
export const CLI = path.resolve('dist/cli.js');

export interface Server {
  origin: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

/** Starts a Node program that prints its loopback address. */
export async function startServer(...args: string[]): Promise<Server> {
  const child = spawn(process.execPath, args, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  for await (const line of createInterface(child.stdout)) {
    const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (origin) return { origin, stop: (signal) => stop(child, signal) };
  }
  throw new Error(`${args.join(' ')} ended without an address`);
}

export function serveFolder(folder: string): Promise<Server> {
  return startServer(CLI, 'serve', '--data', folder, '--port', '0');
}

export async function post(url: string, body: object): Promise<{ jobId: number }> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  return (await response.json()) as { jobId: number };
}
