import type { Utility } from '../step.ts';
import { define } from './define.ts';
import { newwork } from './newwork.ts';

export const ADADEF: Utility = {
  name: 'ADADEF',
  summary: 'Defines a database.',
  functions: [define, newwork],
  unsimulated: ['MODIFY'],
  noFunction: 'defineNoFunction',
};
