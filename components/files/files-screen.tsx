'use client';
import type { ReactNode } from 'react';
import { Meter } from '@/components/ui/meter.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { SiteLink } from '@/components/ui/site-link.tsx';
import { Table, type Column } from '@/components/ui/table.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import type { FileSummary } from '@/engine/index.ts';
import { useView } from '@/lib/queries/use-view.ts';

const COLUMNS: Column<FileSummary>[] = [
  { title: 'File', value: ({ number }) => number, kind: 'id' },
  {
    title: 'Name',
    value: ({ name }) => name,
    cell: ({ number, name }) => <SiteLink to={`/files/${number}`}>{name}</SiteLink>,
  },
  { title: 'Records', value: ({ records }) => records, kind: 'number' },
  { title: 'Top ISN', value: ({ topIsn }) => topIsn, kind: 'number' },
  { title: 'Max ISN', value: ({ maxIsn }) => maxIsn, kind: 'number' },
  {
    title: 'Extents NI UI AC DS',
    value: ({ space }) => [space.NI, space.UI, space.AC, space.DS].map(({ extents }) => extents).join(' '),
  },
  {
    title: 'Data Storage used',
    value: ({ space }) => space.DS.used,
    cell: ({ space }) => <Meter used={space.DS.used} total={space.DS.allocated} />,
  },
];

export function FilesScreen(): ReactNode {
  return (
    <Screen title="Files" code="R.F">
      <WhenLoaded view={useView('files')}>
        {({ files }) => (
          <Panel title="Loaded files" flush>
            <Table label="Files" columns={COLUMNS} rows={files} />
          </Panel>
        )}
      </WhenLoaded>
    </Screen>
  );
}
