import type { Db } from '../../database/installation.ts';
import type { RlogEvent } from '../../logs/rlog-events.ts';
import { preparedRlog, rlogGenerations } from '../../logs/rlog.ts';
import { message, type Message } from '../../messages/index.ts';
import { refusalOf } from '../../messages/refusal.ts';
import { activeNuclei } from '../../nucleus/nucleus.ts';
import { planErrors, planSteps, type Plan } from '../../recovery/plan.ts';
import type { Gap } from '../../recovery/plog-chain.ts';
import { pendingCopies, prepareRecovery, type PendingCopy } from '../../recovery/rlog-plan.ts';
import { findDataset } from '../../system/catalog.ts';
import { now } from '../../system/clock.ts';
import type { ViewRequest } from '../request.ts';

const MOST_FLAWS = 20;
/** Sessions closer together than this share of their generation are drawn as one, once there are many. */
const FINEST_SHARE = 1 / 100;
const SUMMING_UP = ['jobHasErrors', 'generationNotNormal'];

export interface SessionSpan {
  nucid: number;
  from: number;
  to: number;
  /** With `unrecorded`, as after a crash, `to` is only the latest time at which it can have ended. */
  end: 'recorded' | 'unrecorded' | 'none';
  /** How many sessions it stands for. */
  count: number;
}

/** A gap, a restriction or a lost input. */
export interface Flaw extends Message {
  /** Null where the RLOG does not tell. */
  at: number | null;
}

export interface TimelineLane {
  generation: number;
  sessions: SessionSpan[];
  totalFlaws: number;
  flaws: Flaw[];
}

/** For each generation, oldest first: its nucleus sessions, and what would stand in the way of a recovery. */
export function timelineView({ db, store }: ViewRequest): { lanes: TimelineLane[] } {
  const rlog = preparedRlog(db);
  const generations = rlog ? rlogGenerations(store, rlog) : [];
  const pending = rlog ? pendingCopies(db) : [];
  const lanes = generations.map(({ number }, index): TimelineLane => {
    let sessions: SessionSpan[] = [];
    let flaws: Flaw[] = [];
    const refusal = refusalOf(() => {
      const plan = prepareRecovery(db, { relgen: generations.length - 1 - index })({ assumed: pending });
      sessions = sessionsOf(db, plan);
      flaws = [...plannedFlaws(plan), ...lostInputs(db, plan, pending)].sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
    });
    if (refusal) flaws = [{ ...refusal, at: null }];
    return { generation: number, sessions, totalFlaws: flaws.length, flaws: flaws.slice(0, MOST_FLAWS) };
  });
  return { lanes };
}

function sessionsOf(db: Db, { generation: { startedAt, end }, events }: Plan): SessionSpan[] {
  const last = end?.at ?? now(db.store);
  const spans: SessionSpan[] = [];
  const open = new Map<number, SessionSpan>();
  function close(nucid: number, to: number, how: SessionSpan['end']): void {
    Object.assign(open.get(nucid) ?? {}, { to, end: how });
    open.delete(nucid);
  }
  function begin(nucid: number, from: number): void {
    close(nucid, from, 'unrecorded');
    const span: SessionSpan = { nucid, from, to: last, end: 'none', count: 1 };
    spans.push(span);
    open.set(nucid, span);
  }
  for (const event of events) {
    if (event.type === 'save' && event === events[0]) for (const nucid of event.activeNuclei) begin(nucid, startedAt);
    if (event.type === 'session-start') begin(event.nucid ?? 0, event.at);
    if (event.type === 'session-end') close(event.nucid ?? 0, event.at, 'recorded');
  }
  const active = activeNuclei(db).map(({ nucid }) => nucid);
  for (const nucid of open.keys())
    if (end ? end.nucid === null : !active.includes(nucid)) close(nucid, last, 'unrecorded');
  return spans.length * FINEST_SHARE > 1 ? merged(spans, (last - startedAt) * FINEST_SHARE) : spans;
}

function merged(spans: SessionSpan[], finest: number): SessionSpan[] {
  const groups = new Map<string, SessionSpan>();
  for (const span of spans) {
    const key = `${span.nucid} ${span.end} ${Math.floor(span.from / Math.max(1, finest))}`;
    const group = groups.get(key);
    groups.set(key, group ? { ...group, to: span.to, count: group.count + 1 } : span);
  }
  return [...groups.values()];
}

function plannedFlaws(plan: Plan): Flaw[] {
  const { events, generation } = plan;
  const times = new Map(events.map(({ id, at }) => [id, at]));
  const errors = planErrors(plan);
  const causes = errors.filter(({ key }) => !SUMMING_UP.includes(key));
  return (causes.length > 0 ? causes : errors.slice(0, 1)).map(({ key, text, eventId, gap }, index) => {
    const began = gap && index < MOST_FLAWS ? gapBegins(events, gap) : undefined;
    const usual = key === 'noFullSave' || key === 'plogNotRecorded' ? generation.startedAt : null;
    return { ...message(key, text), at: began ?? times.get(eventId ?? 0) ?? usual };
  });
}

/** The plan reports a gap at the step that needs the blocks. It began where the blocks before it ended. */
function gapBegins(events: RlogEvent[], { plogNumber, nucid, firstBlock }: Gap): number | undefined {
  const before = events.findLast((event) =>
    event.type === 'plcopy'
      ? event.spans.some(
          (span) => span.plogNumber === plogNumber && span.nucid === nucid && span.lastBlock < firstBlock,
        )
      : event.type === 'session-start' && event.plogNumber === plogNumber,
  );
  return (before ?? events[0])?.at;
}

function lostInputs({ store }: Db, plan: Plan, pending: PendingCopy[]): Flaw[] {
  const times = new Map(plan.events.map((event) => [event.type === 'plcopy' ? event.dsn : event.id, event.at]));
  const needed = new Map(
    planSteps(plan).flatMap(({ inputs, eventId }) =>
      Object.values(inputs).flatMap((names) => names.map((dsn) => [dsn, eventId ?? 0] as const)),
    ),
  );
  return [...needed]
    .filter(([dsn]) => !findDataset(store, dsn) && !pending.some((copy) => copy.dsn === dsn))
    .map(([dsn, eventId]) => ({
      ...message('datasetNotFound', `${dsn} is no longer catalogued`),
      at: times.get(dsn) ?? times.get(eventId) ?? null,
    }));
}
