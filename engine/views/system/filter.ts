import { refuse } from '../../messages/refusal.ts';
import type { ViewRequest } from '../request.ts';

/** The `q` option as a LIKE pattern that matches anywhere, for use with `ESCAPE '\'`. As in ISPF, `*` is any text. */
export function likePattern({ query: { q = '' } }: ViewRequest): string {
  const literal = q
    .trim()
    .slice(0, 200)
    .replace(/[\\%_]/g, '\\$&');
  return `%${literal.replace(/\*+/g, '%')}%`;
}

/** An ORDER BY clause from the options `sort`, which is a key of `columns`, and `order`. */
export function orderBy(
  { query: { sort, order } }: ViewRequest,
  columns: Record<string, string>,
  usual: string,
): string {
  if (!sort) return `ORDER BY ${usual}`;
  if (!Object.hasOwn(columns, sort)) refuse('badCall', `sort must be one of ${Object.keys(columns).join(', ')}`);
  const direction = order === 'desc' ? 'DESC' : 'ASC';
  return `ORDER BY ${columns[sort]} ${direction}, id ${direction}`;
}
