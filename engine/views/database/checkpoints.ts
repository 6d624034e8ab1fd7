import type { Checkpoint } from '../../database/checkpoints.ts';
import { requireSound } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import type { ViewRequest } from '../request.ts';
import { containsPattern, orderTerms, whereClause } from './listing-options.ts';

const PAGE = 50;
const MOST_PER_PAGE = 5000;
const DAY_MS = 86_400_000;
const SORTS = {
  at: 'at',
  name: 'name',
  type: "entry ->> 'type'",
  plog: "entry ->> 'plogNumber'",
  block: "entry ->> 'block'",
  nucid: "entry ->> 'nucid'",
  job: "entry ->> 'jobName'",
  text: "entry ->> 'text'",
};

export type CheckpointView = Omit<Checkpoint, 'updateSeq' | 'rerun'>;

function startOfDay({ query }: ViewRequest, option: string): number | undefined {
  const text = query[option];
  if (!text) return undefined;
  const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const start = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : NaN;
  return !Number.isNaN(start) && new Date(start).toISOString().startsWith(date)
    ? start
    : refuse('badCall', `${option} must be a date such as 2025-12-31, not ${text.slice(0, 40)}`);
}

/** Newest first. Options: `name`, the UTC days `from` and `to`, `q`, `sort`, `order`, `offset` and `limit`. */
export function checkpointsView(request: ViewRequest): { total: number; checkpoints: CheckpointView[] } {
  const { db, store, query } = request;
  requireSound(db);
  const lastDay = startOfDay(request, 'to');
  const word = query.q
    ?.slice(0, 100)
    .match(/[A-Za-z0-9]+/g)
    ?.toSorted((a, b) => b.length - a.length)
    .at(0);
  const { where, values } = whereClause(
    ['db = ?', db.id],
    ['name = ?', query.name?.toUpperCase() || undefined],
    ['at >= ?', startOfDay(request, 'from')],
    ['at < ?', lastDay === undefined ? undefined : lastDay + DAY_MS],
    // One plain word of the filter rules out most entries before their JSON is read.
    ['entry LIKE ?', word && `%${word}%`],
    [`concat_ws(' ', name, ${SORTS.type}, ${SORTS.job}, ${SORTS.text}) LIKE ? ESCAPE '\\'`, containsPattern(request)],
  );
  const order = orderTerms(request, SORTS, 'at', 'id') ?? 'at DESC, id DESC';
  const { offset, limit } = request.page(PAGE);
  // Sorting ids alone keeps the entries out of the sorter.
  const entries = store.documents<Checkpoint>(
    `SELECT entry FROM checkpoint WHERE id IN (SELECT id FROM checkpoint WHERE ${where} ORDER BY ${order} LIMIT ? OFFSET ?) ORDER BY ${order}`,
    ...values,
    Math.min(limit, MOST_PER_PAGE),
    offset,
  );
  return {
    total: store.value<number>(`SELECT count(*) FROM checkpoint WHERE ${where}`, ...values) ?? 0,
    checkpoints: entries.map(({ updateSeq: _seq, rerun: _rerun, ...shown }) => shown),
  };
}
