import { defineFileCards, type DefineFileOptions } from '../../../engine/index.ts';
import { JOB_OPERATIONS } from './job-operations.ts';
import { SERVED_OPERATIONS } from './served-operations.ts';
import { SITE_OPERATIONS } from './site-operations.ts';

/** Whatever may take long or wait for a job. Arguments and results must survive structured cloning. */
export const OPERATIONS = {
  ...JOB_OPERATIONS,
  ...SERVED_OPERATIONS,
  ...SITE_OPERATIONS,
  defineFile: (_file: string, text: string, options: DefineFileOptions): ReturnType<typeof defineFileCards> =>
    defineFileCards(text, options),
};

export type Operations = typeof OPERATIONS;
