export type { RecoveryOptions } from '../recovery/rlog-plan.ts';
export type { Comparison, FieldDifference, FileDifference } from './comparison.ts';
export { rehearse, type Rehearsal, type RehearsalOptions, type RehearsalStage } from './rehearse.ts';
export { rehearsalReport } from './report.ts';
export { tryOnCopy, type DatabaseChange, type DatasetChange, type Trial } from './try-on-copy.ts';
