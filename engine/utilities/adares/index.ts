import type { Utility } from '../step.ts';
import { clcopy, plcopy } from './copy-log.ts';
import { regenerate } from './regenerate.ts';

export const ADARES: Utility = {
  name: 'ADARES',
  summary: 'Copies logs, and reapplies or undoes what they hold.',
  functions: [plcopy, clcopy, regenerate],
  unsimulated: ['MERGE', 'REPAIR'],
  oneFunction: 'severalFunctions',
};
