import { pptView } from './ppt.ts';

export type * from './ppt.ts';

export const NUCLEUS_VIEWS = { ppt: pptView };
