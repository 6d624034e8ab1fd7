import fs from 'node:fs';
import { WrongCall } from './support.ts';

/** The text of a file, or of standard input for `-`. */
export function readInput(path: string): string {
  try {
    return fs.readFileSync(path === '-' ? 0 : path, 'utf8');
  } catch (error) {
    throw new WrongCall(`Cannot read ${path}: ${(error as Error).message}`);
  }
}
