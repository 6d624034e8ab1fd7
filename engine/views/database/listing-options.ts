import { refuse } from '../../messages/refusal.ts';
import type { ViewRequest } from '../request.ts';

/** The ORDER BY terms for the options `sort` and `order`. Only the expressions given here reach the SQL. */
export function orderTerms(
  { query }: ViewRequest,
  sorts: Record<string, string>,
  ...tieBreaks: string[]
): string | undefined {
  const { sort, order = 'asc' } = query;
  if (!sort) return undefined;
  if (!Object.hasOwn(sorts, sort)) refuse('badCall', `sort must be one of ${Object.keys(sorts).join(', ')}`);
  if (order !== 'asc' && order !== 'desc') refuse('badCall', 'order must be asc or desc');
  return [...new Set([sorts[sort], ...tieBreaks])].map((term) => `${term} ${order}`).join(', ');
}

/** The option `q` as a LIKE pattern, for use with ESCAPE '\'. */
export function containsPattern({ query: { q = '' } }: ViewRequest): string | undefined {
  return q ? `%${q.slice(0, 100).replace(/[\\%_]/g, '\\$&')}%` : undefined;
}

/** Joins the conditions whose value is given. Each has one placeholder. */
export function whereClause(...conditions: [sql: string, value: unknown][]): { where: string; values: unknown[] } {
  const given = conditions.filter(([, value]) => value !== undefined);
  return { where: given.map(([sql]) => sql).join(' AND '), values: given.map(([, value]) => value) };
}
