import type { ReactNode } from 'react';
import { count } from './format.ts';
import { Empty } from './notice.tsx';

export interface Column<Row> {
  title: string;
  value(row: Row): string | number | null;
  /** How the cell looks, when its value alone will not do. */
  cell?(row: Row): ReactNode;
  /** A number is right-aligned with separators, an id right-aligned without; prose may wrap. */
  kind?: 'number' | 'id' | 'prose';
}

export interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  empty?: string;
}

const CELLS = {
  number: 'text-right font-mono whitespace-nowrap',
  id: 'text-right font-mono whitespace-nowrap',
  prose: 'min-w-48',
  name: 'font-mono whitespace-nowrap',
};

function content<Row>({ value, cell, kind }: Column<Row>, row: Row): ReactNode {
  if (cell) return cell(row);
  const shown = value(row);
  return kind === 'number' && typeof shown === 'number' ? count(shown) : shown;
}

export function Table<Row>({ label, columns, rows, empty = 'Nothing to show.' }: TableProps<Row>): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <div role="region" aria-label={label} tabIndex={0} className="overflow-x-auto">
      <table className="w-full text-[13px] [&_:is(td,th)]:px-3 [&_:is(td,th)]:py-1.5 [&_:is(td,th):first-child]:pl-4">
        <thead className="bg-sunken text-xs whitespace-nowrap text-muted">
          <tr>
            {columns.map(({ title, kind }) => (
              <th
                key={title}
                scope="col"
                className={`font-semibold ${kind === 'number' || kind === 'id' ? 'text-right' : 'text-left'}`}
              >
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} className="border-t border-line/60">
              {columns.map((column) => (
                <td key={column.title} className={CELLS[column.kind ?? 'name']}>
                  {content(column, row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
