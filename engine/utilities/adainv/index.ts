import type { Utility } from '../step.ts';
import { couple } from './couple.ts';
import { invert } from './invert.ts';

export const ADAINV: Utility = {
  name: 'ADAINV',
  summary: 'Creates descriptors and couples files.',
  functions: [couple, invert],
};
