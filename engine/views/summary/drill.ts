import { selectDatabase } from '../../database/installation.ts';
import { refusalOf } from '../../messages/refusal.ts';
import type { Finding } from '../../scenarios/drills/drill.ts';
import { DRILL_NAMES, DRILLS, type DrillName } from '../../scenarios/drills/index.ts';
import { readSetting } from '../../store/settings.ts';
import type { Store } from '../../store/store.ts';
import type { ViewRequest } from '../request.ts';

export interface DrillSummary {
  name: DrillName;
  title: string;
  summary: string;
}

export interface DrillProgress extends DrillSummary {
  brief: string[];
  goals: ({ text: string } & Finding)[];
  /** Every goal is met at this moment. */
  solved: boolean;
  /** As many as were asked for. */
  hints: string[];
  hintsLeft: number;
}

function summaryOf(name: DrillName): DrillSummary {
  return { name, title: DRILLS[name].title, summary: DRILLS[name].summary };
}

export function currentDrill(store: Store): DrillName | null {
  const scenario = readSetting(store, 'scenario');
  return DRILL_NAMES.find((name) => name === scenario) ?? null;
}

export function drillsView(): { drills: DrillSummary[] } {
  return { drills: DRILL_NAMES.map(summaryOf) };
}

/** The argument is the number of hints to show. `drill` is null on a site that is not a drill. */
export function drillView(request: ViewRequest): { drill: DrillProgress | null } {
  const { store } = request;
  const shown = request.arg === undefined ? 0 : request.numberArg('hint');
  const name = currentDrill(store);
  const handover = readSetting(store, 'drill');
  if (!name || !handover) return { drill: null };
  const { brief, hints } = DRILLS[name];
  const goals = DRILLS[name].goals.map(({ text, check }) => {
    let finding: Finding = { met: false, detail: '' };
    const refusal = refusalOf(() => (finding = check(selectDatabase(store), handover)));
    return { text, ...finding, ...(refusal && { detail: `${refusal.text}.` }) };
  });
  return {
    drill: {
      ...summaryOf(name),
      brief,
      goals,
      solved: goals.every(({ met }) => met),
      hints: hints.slice(0, shown),
      hintsLeft: Math.max(0, hints.length - shown),
    },
  };
}
