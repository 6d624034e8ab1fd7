import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

/** A console that tests can open, and the folder whose sites it serves. */
export interface AosServer {
  /** Such as `http://127.0.0.1:3000`. */
  origin: string;
  folder: string;
}

export interface StartedServer extends AosServer {
  pid: number;
  /** Settles when the process has ended. */
  exited: Promise<unknown>;
  /** Returns once the server has closed its sites and ended. */
  stop(): Promise<void>;
}

/** The `aos` command of this package, whether it is installed or a clone. */
export function aosCommand(): string {
  for (let folder = import.meta.dirname; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const command = path.join(folder, 'dist', 'cli.js');
    if (fs.existsSync(command)) return command;
  }
  throw new Error('aos-console has not been built; run npm run build');
}

/** Runs `aos serve` for the folder on a free loopback port. `flags` are further ones, such as `--demo`. */
export async function startServer(folder: string, flags: string[] = []): Promise<StartedServer> {
  // The server ends when the channel closes, so it cannot outlive a test runner that was killed.
  const child = spawn(process.execPath, [aosCommand(), 'serve', '--data', folder, '--port', '0', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const origin = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout as Readable).on('line', (line) => {
      const address = / at (http:\S+)$/.exec(line)?.[1];
      if (address) resolve(address);
    });
    exited.then(([status]) => reject(new Error(`aos serve ended with status ${status} before it was ready`)), reject);
  });
  async function stop(): Promise<void> {
    if (child.connected) child.disconnect();
    await exited;
  }
  return { origin, folder, pid: child.pid as number, exited, stop };
}
