type Cell = string | number;

export function heading(title: string): string[] {
  return ['', title, '-'.repeat(title.length)];
}

export function attributes(rows: [label: string, value: Cell | boolean][]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(
    ([label, value]) => `${label.padEnd(width)} = ${value === true ? 'Yes' : value === false ? 'No' : value}`,
  );
}

/** Columns of numbers are aligned right. */
export function table(titles: string[], rows: Cell[][]): string[] {
  const widths = titles.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, String(row[column]).length), title.length),
  );
  const pad = (cell: Cell, column: number): string =>
    String(cell)[typeof rows[0]?.[column] === 'number' ? 'padStart' : 'padEnd'](widths[column] as number);
  return [titles, ...rows].map((row) => row.map(pad).join('  ').trimEnd());
}
