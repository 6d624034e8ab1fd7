import { runAdarun } from './adarun.ts';
import type { Program } from './program.ts';

export const PROGRAMS: Partial<Record<string, Program>> = {
  ADARUN: runAdarun,
  IEFBR14: () => ({ status: 'ended', code: 0 }),
};
