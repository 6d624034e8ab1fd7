import { DATABASE_VIEWS } from './database/index.ts';
import { NUCLEUS_VIEWS } from './nucleus/index.ts';
import { RECOVERY_VIEWS } from './recovery/index.ts';
import { SUMMARY_VIEWS } from './summary/index.ts';
import { SYSTEM_VIEWS } from './system/index.ts';

export type * from './database/index.ts';
export type * from './nucleus/index.ts';
export type * from './recovery/index.ts';
export type * from './summary/index.ts';
export type * from './system/index.ts';

export const VIEWS = { ...SUMMARY_VIEWS, ...DATABASE_VIEWS, ...NUCLEUS_VIEWS, ...RECOVERY_VIEWS, ...SYSTEM_VIEWS };

export type ViewName = keyof typeof VIEWS;
export type ViewData<Name extends ViewName> = ReturnType<(typeof VIEWS)[Name]>;

export const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

export function isViewName(name: string): name is ViewName {
  return Object.hasOwn(VIEWS, name);
}
