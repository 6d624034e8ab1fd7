import fs from 'node:fs';
import { isatty } from 'node:tty';
import { InvalidArgumentError, type Command } from 'commander';
import { openSite, type Progress, type Site } from '../../engine/index.ts';
import { refuse } from '../../engine/messages/refusal.ts';
import { isInterrupted } from './interruption.ts';

export const EXIT_REFUSED = 1;
export const EXIT_WRONG_CALL = 2;

/** The call or its input cannot be used, as opposed to the site refusing it. */
export class WrongCall extends Error {}

export interface DatabaseOption {
  db?: number;
}

export interface NucleusOptions extends DatabaseOption {
  nucid?: number;
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** A command that works on one database of one site. */
export function siteCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<site>', 'the site file')
    .option('--db <n>', "the database (default: the site's first)", wholeNumber);
}

export function withSite<Result>(path: string, use: (site: Site) => Result): Result {
  const site = openSite(path);
  try {
    return use(site);
  } finally {
    site.close();
  }
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

const STANDARD_ERROR = 2;

function writeToTerminal(text: string): void {
  if (isatty(STANDARD_ERROR)) fs.writeSync(STANDARD_ERROR, text);
}

/** Called between slices: keeps one line of progress on a terminal, and cancels the job after a signal. */
export function showProgress({ label, done, total }: Progress): void {
  if (isInterrupted()) refuse('jobInterrupted', 'The job was cancelled by a signal');
  writeToTerminal(`${label}: ${done} of ${total}\x1b[K\r`);
}

export function clearProgress(): void {
  writeToTerminal('\x1b[K');
}
