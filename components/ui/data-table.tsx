'use client';
import { useState, type ReactNode } from 'react';
import { Pager } from './pager.tsx';
import { offsetWithin, PAGE_ROWS } from './paging.ts';
import { downloadCsv, TableToolbar } from './table-toolbar.tsx';
import { Table, type Column, type Sorting, type TableProps } from './table.tsx';

const COLLATOR = new Intl.Collator('en', { numeric: true });

function arrange<Row>(rows: Row[], columns: Column<Row>[], filter: string, sorting: Sorting | undefined): Row[] {
  const wanted = filter.trim().toLowerCase();
  const found = wanted
    ? rows.filter((row) => columns.some(({ value }) => `${value(row) ?? ''}`.toLowerCase().includes(wanted)))
    : rows;
  const column = columns.find(({ title }) => title === sorting?.title);
  if (!column) return found;
  return found.toSorted((first, second) => {
    const [a, b] = [column.value(first) ?? '', column.value(second) ?? ''];
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : COLLATOR.compare(`${a}`, `${b}`);
    return sorting?.descending ? -order : order;
  });
}

interface DataTableProps<Row> extends TableProps<Row> {
  pageRows?: number;
  /** Further controls, beside the filter. */
  toolbar?: ReactNode;
}

/** Sorts, filters, pages and exports rows that are all in the browser. Put it in a flush Panel. */
export function DataTable<Row>({ pageRows = PAGE_ROWS, toolbar, ...table }: DataTableProps<Row>): ReactNode {
  const { label, columns } = table;
  const [filter, setFilter] = useState('');
  const [sorting, setSorting] = useState<Sorting>();
  const [wantedOffset, setOffset] = useState(0);
  const rows = arrange(table.rows, columns, filter, sorting);
  const offset = offsetWithin(wantedOffset, rows.length, pageRows);
  if (table.rows.length === 0 && !toolbar) return <Table {...table} />;
  return (
    <>
      <TableToolbar
        {...{ label, filter }}
        total={rows.length}
        onFilter={(text) => {
          setFilter(text);
          setOffset(0);
        }}
        onExport={() => downloadCsv(label, columns, rows)}
      >
        {toolbar}
      </TableToolbar>
      <Table
        {...table}
        rows={rows.slice(offset, offset + pageRows)}
        empty={table.rows.length > 0 ? 'No row matches the filter.' : table.empty}
        sorting={sorting}
        canSort={() => true}
        onSort={(next) => {
          setSorting(next);
          setOffset(0);
        }}
      />
      <Pager offset={offset} limit={pageRows} total={rows.length} onChange={setOffset} />
    </>
  );
}
