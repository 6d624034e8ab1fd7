import { drillsView, drillView } from './drill.ts';
import { overviewView } from './overview.ts';
import { statusView } from './status.ts';

export type { DrillProgress, DrillSummary } from './drill.ts';
export type * from './overview.ts';
export type * from './status.ts';

export const SUMMARY_VIEWS = { status: statusView, overview: overviewView, drill: drillView, drills: drillsView };
