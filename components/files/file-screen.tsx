'use client';
import type { ReactNode } from 'react';
import { Facts, type Fact } from '@/components/ui/facts.tsx';
import { count, utc, yesNo } from '@/components/ui/format.ts';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { Table, type Column } from '@/components/ui/table.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import type { FileView } from '@/engine/index.ts';
import { useView } from '@/lib/queries/use-view.ts';
import { RecordsPanel } from './records-panel.tsx';
import { SpaceMap } from './space-map.tsx';

const EXTENT_COLUMNS: Column<FileView['extents'][number]>[] = [
  { title: 'Type', value: ({ type }) => type },
  { title: 'Device', value: ({ device }) => device, kind: 'id' },
  { title: 'From RABN', value: ({ from }) => from, kind: 'id' },
  { title: 'To RABN', value: ({ to }) => to, kind: 'id' },
  { title: 'Blocks', value: ({ blocks }) => blocks, kind: 'number' },
];

const FIELD_COLUMNS: Column<FileView['fdt']['fields'][number]>[] = [
  { title: 'Level', value: ({ level }) => level, kind: 'id' },
  { title: 'Name', value: ({ name }) => name },
  { title: 'Length', value: ({ format, length }) => format && length, kind: 'id' },
  { title: 'Format', value: ({ format }) => format },
  { title: 'Options', value: ({ options }) => options.join(',') },
  { title: 'Comment', value: ({ label }) => label },
];

function controlBlockFacts(file: FileView): Fact[] {
  const limit = (blocks: number): string => (blocks ? `${count(blocks)}B` : 'no limit');
  return [
    ['Records', count(file.records)],
    ['Updates', count(file.updates)],
    ['Loaded', utc(file.loadedAt)],
    ['MINISN', count(file.minIsn)],
    ['Top ISN', count(file.topIsn)],
    ['MAXISN', count(file.maxIsn)],
    ['ASSOPFAC', `${file.assopfac}%`],
    ['DATAPFAC', `${file.datapfac}%`],
    ['MAXRECL', count(file.maxrecl)],
    ['MAXDS', limit(file.maxds)],
    ['MAXNI', limit(file.maxni)],
    ['MAXUI', limit(file.maxui)],
    ['ISNREUSE', yesNo(file.isnreuse)],
    ['DSREUSE', yesNo(file.dsreuse)],
    ['PGMREFRESH', yesNo(file.pgmrefresh)],
    ['FACODE', file.facode],
    ['FWCODE', file.fwcode],
    ['UWCODE', file.uwcode],
    ['Password', yesNo(file.protected)],
    ['Locks', file.locks.join(', ') || 'none'],
    ['System file', file.system ?? 'No'],
    ['Coupled to', file.coupled.map((link) => link.file).join(', ') || 'none'],
    ['Anchor', file.expanded?.anchor ?? 'not expanded'],
  ];
}

export function FileScreen({ number }: { number: string }): ReactNode {
  const view = useView('file', number);
  const database = useView('database').value;
  return (
    <Screen title={`File ${number} ${view.value?.name ?? ''}`} code="R.F">
      <WhenLoaded view={view}>
        {(file) => (
          <>
            <Panel title="File control block">
              <Facts facts={controlBlockFacts(file)} />
            </Panel>
            <div className="grid items-start gap-4 xl:grid-cols-2">
              <Panel title="Extents" flush>
                <div className="space-y-3 p-4">
                  {(['asso', 'data'] as const).map((space) => (
                    <SpaceMap
                      key={space}
                      space={space.toUpperCase()}
                      datasets={database?.[space] ?? []}
                      areas={file.extents
                        .filter(({ type }) => (type === 'DS') === (space === 'data'))
                        .map((extent) => ({ ...extent, label: extent.type }))}
                    />
                  ))}
                </div>
                <Table label="File extents" columns={EXTENT_COLUMNS} rows={file.extents} />
              </Panel>
              <Panel title="Field definition table" flush>
                <Table label="Fields" columns={FIELD_COLUMNS} rows={file.fdt.fields} />
              </Panel>
            </div>
            {!file.system && <RecordsPanel file={file} />}
          </>
        )}
      </WhenLoaded>
    </Screen>
  );
}
