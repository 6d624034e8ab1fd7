import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { toCsv } from './csv.ts';
import { downloadText } from './download.ts';
import { plural } from './format.ts';
import type { Column } from './table.tsx';

export function downloadCsv<Row>(label: string, columns: Column<Row>[], rows: Row[]): void {
  downloadText(`${label.toLowerCase().replace(/[^a-z0-9]+/g, '-')}.csv`, toCsv(columns, rows), 'text/csv');
}

interface TableToolbarProps {
  label: string;
  total: number;
  filter: string;
  onFilter?(filter: string): void;
  exporting?: boolean;
  onExport(): void;
  children?: ReactNode;
}

export function TableToolbar({
  label,
  total,
  filter,
  onFilter,
  exporting,
  onExport,
  children,
}: TableToolbarProps): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2">
      {onFilter && (
        <input
          type="search"
          aria-label={`Filter ${label}`}
          placeholder="Filter"
          maxLength={100}
          spellCheck={false}
          value={filter}
          onChange={(event) => onFilter(event.target.value)}
          className="control w-32 sm:w-48"
        />
      )}
      {children}
      <span aria-live="polite" className="ml-auto text-xs text-muted">
        {plural(total, 'row')}
      </span>
      <Button disabled={total === 0 || exporting} onClick={onExport}>
        {exporting ? 'Exporting…' : 'Export CSV'}
      </Button>
    </div>
  );
}
