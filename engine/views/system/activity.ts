import { message, messageEntries, type Message, type MessageEntry, type MessageKey } from '../../messages/index.ts';
import type { ViewRequest } from '../request.ts';
import { likePattern } from './filter.ts';

const PAGE = 50;

export interface ConsoleLine extends Message {
  number: number;
  at: number;
  dbid: number | null;
}

/** Newest first. `q` matches the text or the identifier. */
export function consoleView(request: ViewRequest): { total: number; lines: ConsoleLine[] } {
  const { store } = request;
  const { offset, limit } = request.page(PAGE);
  const wanted = request.query.q?.trim().toUpperCase() ?? '';
  const keys = wanted ? messageEntries().flatMap(({ id, key }) => (id.includes(wanted) ? key : [])) : [];
  const where = wanted ? "WHERE text LIKE ? ESCAPE '\\' OR message IN (SELECT value FROM json_each(?))" : '';
  const values = wanted ? [likePattern(request), JSON.stringify(keys)] : [];
  const rows = store.all<{ id: number; at: number; dbid: number | null; message: MessageKey; text: string }>(
    `SELECT * FROM console ${where} ORDER BY id DESC LIMIT ? OFFSET ?`,
    ...values,
    limit,
    offset,
  );
  return {
    total: store.value<number>(`SELECT ${wanted ? 'count(*)' : 'max(id)'} FROM console ${where}`, ...values) ?? 0,
    lines: rows.map(({ id, at, dbid, message: key, text }) => ({ ...message(key, text), number: id, at, dbid })),
  };
}

/** The message reference. A `q` that is a key or an identifier finds just that; any other must match word by word. */
export function messagesView(request: ViewRequest): { total: number; messages: MessageEntry[] } {
  const wanted = request.query.q?.trim() ?? '';
  const words = wanted.toLowerCase().split(/\s+/);
  const all = messageEntries().sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const exact = all.filter(({ key, id }) => key === wanted || id === wanted.toUpperCase());
  const found =
    exact.length > 0
      ? exact
      : all.filter(({ id, utility, meaning, remedy }) => {
          const text = `${utility ?? ''} ${id} ${meaning} ${remedy}`.toLowerCase();
          return words.every((word) => text.includes(word));
        });
  const { offset, limit } = request.page(found.length);
  return { total: found.length, messages: found.slice(offset, offset + limit) };
}
