import type { Utility } from '../step.ts';
import { compress } from './compress.ts';

export const ADACMP: Utility = {
  name: 'ADACMP',
  summary: 'Compresses and decompresses records.',
  functions: [compress],
  defaultFunction: 'COMPRESS',
  unsimulated: ['DECOMPRESS'],
  oneFunction: 'severalFunctions',
};
