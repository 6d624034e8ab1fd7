export type { RecoveryOptions } from '../recovery/rlog-plan.ts';
