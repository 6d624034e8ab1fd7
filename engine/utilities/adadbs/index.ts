import type { Utility } from '../step.ts';
import { modfcb } from './modfcb.ts';
import { opercom } from './opercom.ts';

export const ADADBS: Utility = {
  name: 'ADADBS',
  summary: 'Database services: changes files, space and logs through the nucleus.',
  functions: [modfcb, opercom],
};
