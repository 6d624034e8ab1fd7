import type { Utility } from '../step.ts';
import { chkdb } from './chkdb.ts';
import { list } from './list.ts';
import { prepare } from './prepare.ts';
import { recover } from './recover.ts';
import { disable, remove } from './switch-off.ts';

export const ADARAI: Utility = {
  name: 'ADARAI',
  summary: 'The Recovery Aid: keeps the RLOG and writes recovery jobs.',
  functions: [prepare, list, recover, chkdb, disable, remove],
};
