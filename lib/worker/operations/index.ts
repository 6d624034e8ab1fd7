import { JOB_OPERATIONS } from './job-operations.ts';
import { SITE_OPERATIONS } from './site-operations.ts';

/** Whatever may take long or wait for a job. Arguments and results must survive structured cloning. */
export const OPERATIONS = { ...JOB_OPERATIONS, ...SITE_OPERATIONS };

export type Operations = typeof OPERATIONS;
