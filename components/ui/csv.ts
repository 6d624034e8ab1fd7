import type { Column } from './table.tsx';

/** A spreadsheet would run these as formulas, or turn them into another number. */
const NOT_KEPT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]|^(0\d+|\d{16,}|\d+E[+-]?\d+)$/i;

function csvCell(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  return `"${NOT_KEPT_AS_TEXT.test(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;
}

/** RFC 4180, after a byte order mark so that spreadsheets read it as UTF-8. */
export function toCsv<Row>(columns: Pick<Column<Row>, 'title' | 'value'>[], rows: Row[]): string {
  const lines = [columns.map(({ title }) => title), ...rows.map((row) => columns.map(({ value }) => value(row)))];
  return `\uFEFF${lines.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')}`;
}
