import type { Utility } from '../step.ts';
import { load } from './load.ts';

export const ADALOD: Utility = {
  name: 'ADALOD',
  summary: 'Loads a file.',
  functions: [load],
  unsimulated: ['UPDATE'],
  noFunction: 'loadNoFunction',
  oneFunction: 'loadSeveralFunctions',
};
