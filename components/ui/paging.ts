export const PAGE_ROWS = 50;

/** The options of a ViewTable's first request, for a page to prefetch. */
export const FIRST_PAGE = { limit: PAGE_ROWS };

/** Keeps an offset on the last page when rows have gone. */
export function offsetWithin(offset: number, total: number, limit: number): number {
  return Math.min(offset, Math.max(0, Math.ceil(total / limit) - 1) * limit);
}
