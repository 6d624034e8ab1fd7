import { recoverabilityView } from './verdict/index.ts';
import { eventsView, generationsView } from './generations.ts';
import { pointsView } from './points.ts';
import { recoveryView } from './preview.ts';
import { repairsView } from './repairs.ts';

export type { Fallback, Reason, Recoverability, Verdict } from './verdict/index.ts';
export type * from './generations.ts';
export type * from './points.ts';
export type * from './preview.ts';
export type * from './repairs.ts';

export const RECOVERY_VIEWS = {
  generations: generationsView,
  events: eventsView,
  points: pointsView,
  recovery: recoveryView,
  recoverability: recoverabilityView,
  repairs: repairsView,
};
