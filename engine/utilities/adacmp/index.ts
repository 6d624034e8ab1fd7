import type { Utility } from '../step.ts';
import { compress } from './compress.ts';
import { decompress } from './decompress.ts';

export const ADACMP: Utility = {
  name: 'ADACMP',
  summary: 'Compresses and decompresses records.',
  functions: [compress, decompress],
  defaultFunction: 'COMPRESS',
  oneFunction: 'severalFunctions',
};
