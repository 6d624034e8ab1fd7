import fs from 'node:fs';
import { Option } from 'commander';
import { decodeInput, INPUT_ENCODINGS, MOST_INPUT_BYTES } from '../../engine/index.ts';
import { WrongCall } from './support.ts';

const STANDARD_INPUT = 0;
const RETRY_MS = 5;

export interface EncodingOption {
  encoding?: string;
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', `${INPUT_ENCODINGS.slice(0, 8).join(', ')}, ... (default: detected)`);
}

/** The text of a file, or of standard input for `-`. */
export function readInput(path: string, encoding?: string): string {
  try {
    const descriptor = path === '-' ? STANDARD_INPUT : fs.openSync(path, 'r');
    try {
      return decodeInput(readUpToLimit(descriptor), { encoding }).text;
    } finally {
      if (descriptor !== STANDARD_INPUT) fs.closeSync(descriptor);
    }
  } catch (error) {
    throw new WrongCall(`Cannot read ${path === '-' ? 'standard input' : path}: ${(error as Error).message}`);
  }
}

/** Stops one byte past the limit, so that an endless input is refused and not read to its end. */
function readUpToLimit(descriptor: number): Buffer {
  const bytes = Buffer.allocUnsafe(MOST_INPUT_BYTES + 1);
  let length = 0;
  for (let read = -1; read !== 0 && length < bytes.length;) {
    try {
      read = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
      length += read;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  return bytes.subarray(0, length);
}
