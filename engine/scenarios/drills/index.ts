import type { Scenario } from '../builder.ts';
import { dataLost } from './data-lost.ts';
import { drillScenario, type Drill } from './drill.ts';
import { fileDeleted } from './file-deleted.ts';
import { outOfSpace } from './out-of-space.ts';
import { plogsFull } from './plogs-full.ts';
import { restoreInterrupted } from './restore-interrupted.ts';
import { restrictedGeneration } from './restricted-generation.ts';

/** In the order in which to take them. Each name is also a scenario's. */
export const DRILLS = {
  'data-lost': dataLost,
  'plogs-full': plogsFull,
  'restricted-generation': restrictedGeneration,
  'out-of-space': outOfSpace,
  'restore-interrupted': restoreInterrupted,
  'file-deleted': fileDeleted,
} satisfies Record<string, Drill>;

export type DrillName = keyof typeof DRILLS;

export const DRILL_NAMES = Object.keys(DRILLS) as DrillName[];

export const DRILL_SCENARIOS = Object.fromEntries(
  DRILL_NAMES.map((name) => [name, drillScenario(DRILLS[name])]),
) as Record<DrillName, Scenario>;
