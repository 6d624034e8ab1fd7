import { installationOf } from '../../database/installation.ts';
import type { LogPosition, RlogEvent } from '../../logs/rlog-events.ts';
import { generationBlocks, usedBlocks } from '../../logs/rlog-writer.ts';
import { eventPage, preparedRlog, rlogGenerations, type GenerationStatus, type RlogState } from '../../logs/rlog.ts';
import { readableRlog, selectGeneration } from '../../recovery/rlog-plan.ts';
import { readSetting } from '../../store/settings.ts';
import type { ViewRequest } from '../request.ts';

const EVENTS_PER_PAGE = 50;
/** A lane shows at most one event of each type in each of this many parts of its generation. */
const LANE_PARTS = 40;

export interface EventView {
  id: number;
  at: number;
  type: RlogEvent['type'];
  jobName: string;
  summary: string;
  checkpoint: LogPosition | null;
}

export interface GenerationView {
  number: number;
  relgen: number;
  status: GenerationStatus;
  startedAt: number;
  endedAt: number | null;
  blocks: number;
  unreadable: boolean;
  events: number;
  /** Events for the timeline; `count` says how many each stands for. */
  marks: (Pick<EventView, 'id' | 'at' | 'type' | 'summary'> & { count: number })[];
}

export interface GenerationsView {
  rlog: RlogState;
  dsn: string | null;
  mingens: number;
  blocks: number;
  usedBlocks: number;
  now: number;
  generations: GenerationView[];
}

export function eventView({ id, at, type, jobName, summary, checkpoint }: RlogEvent): EventView {
  return { id, at, type, jobName, summary, checkpoint };
}

export function generationsView({ db, store }: ViewRequest): GenerationsView {
  const { rlog: dsn, recoveryAid } = installationOf(db);
  const rlog = preparedRlog(db);
  // Not the wall clock, so that the view changes only when the site does.
  const present = readSetting(store, 'clock') ?? 0;
  if (!rlog)
    return {
      rlog: recoveryAid ? 'out-of-service' : 'removed',
      dsn,
      mingens: 0,
      blocks: 0,
      usedBlocks: 0,
      now: present,
      generations: [],
    };
  const generations = rlogGenerations(store, rlog).map((generation, index, all): GenerationView => {
    const { number, status, startedAt, end, unreadable = false } = generation;
    const marks = unreadable
      ? []
      : store.all<GenerationView['marks'][number]>(
          `SELECT min(id) AS id, event ->> 'at' AS at, type, event ->> 'summary' AS summary, count(*) AS count FROM rlog_event
       WHERE dataset = ? AND generation = ? GROUP BY type, CAST((event ->> 'at' - ?) / ? AS INTEGER) ORDER BY 1`,
          rlog.id,
          number,
          startedAt,
          Math.max(1, ((end?.at ?? present) - startedAt) / LANE_PARTS),
        );
    return {
      number,
      status,
      startedAt,
      unreadable,
      marks,
      relgen: all.length - 1 - index,
      endedAt: end?.at ?? null,
      blocks: generationBlocks(rlog, generation),
      events: marks.reduce((sum, { count }) => sum + count, 0),
    };
  });
  const { state = 'removed', mingens = 0, blocks } = rlog.header;
  return {
    rlog: state,
    dsn,
    mingens,
    blocks,
    usedBlocks: usedBlocks(rlog, rlogGenerations(store, rlog)),
    now: present,
    generations,
  };
}

/** The events of the generation with this RELGEN. */
export function eventsView(request: ViewRequest): { events: EventView[] } {
  const { db, store } = request;
  const rlog = readableRlog(db);
  const { offset, limit } = request.page(EVENTS_PER_PAGE);
  const { number } = selectGeneration(
    db,
    rlog,
    request.arg === undefined ? 0 : request.numberArg('relative generation'),
  );
  return { events: eventPage(store, rlog, number, offset, limit).map(eventView) };
}
