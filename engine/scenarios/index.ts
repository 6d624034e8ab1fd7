import type { Scenario } from './builder.ts';
import { demo } from './demo.ts';
import { cluster, lab } from './lab.ts';

export const SCENARIOS = { demo, lab, cluster } satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;
