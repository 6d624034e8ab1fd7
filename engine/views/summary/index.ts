import { statusView } from './status.ts';

export type * from './status.ts';

export const SUMMARY_VIEWS = { status: statusView };
