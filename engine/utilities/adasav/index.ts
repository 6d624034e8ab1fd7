import type { Utility } from '../step.ts';
import { restonl } from './restonl.ts';
import { restore } from './restore.ts';
import { restplog } from './restplog.ts';
import { save } from './save.ts';

export const ADASAV: Utility = {
  name: 'ADASAV',
  summary: 'Saves and restores the database or its files.',
  functions: [save, restore, restonl, restplog],
  unsimulated: ['MERGE'],
  oneFunction: 'severalFunctions',
};
