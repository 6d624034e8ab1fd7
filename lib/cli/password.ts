import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { WrongCall } from './support.ts';

/** Asks twice, unseen, on a terminal; otherwise reads one line. An argument would show in the process list. */
export async function readPassword(): Promise<string> {
  const terminal = Boolean(process.stdin.isTTY);
  const hidden = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: hidden, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const { value, done } = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (done) throw new WrongCall('No password was given. Type it at the prompt, or pipe it to standard input.');
    return value;
  }
  try {
    const password = await ask('Password: ');
    if (terminal && (await ask('Again: ')) !== password) throw new WrongCall('The two passwords differ');
    return password;
  } finally {
    reader.close();
  }
}
