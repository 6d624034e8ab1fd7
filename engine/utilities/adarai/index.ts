import type { Utility } from '../step.ts';
import { list } from './list.ts';
import { prepare } from './prepare.ts';
import { recover } from './recover.ts';

export const ADARAI: Utility = {
  name: 'ADARAI',
  summary: 'The Recovery Aid: keeps the RLOG and writes recovery jobs.',
  functions: [prepare, list, recover],
};
