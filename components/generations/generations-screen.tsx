'use client';
import { useState, type ReactNode } from 'react';
import { Badge } from '@/components/ui/badge.tsx';
import { Facts } from '@/components/ui/facts.tsx';
import { count, utc } from '@/components/ui/format.ts';
import { Empty } from '@/components/ui/notice.tsx';
import { Pager } from '@/components/ui/pager.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { Table, type Column } from '@/components/ui/table.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import type { EventView, GenerationView } from '@/engine/index.ts';
import { useView } from '@/lib/queries/use-view.ts';
import { EVENT_LOOKS, Lane, Legend } from './timeline.tsx';

const PAGE = 50;

const COLUMNS: Column<EventView>[] = [
  { title: 'Time', value: ({ at }) => utc(at) },
  { title: 'Event', value: ({ type }) => EVENT_LOOKS[type].label },
  { title: 'Job', value: ({ jobName }) => jobName },
  { title: 'What', value: ({ summary }) => summary, kind: 'prose' },
  {
    title: 'Checkpoint',
    value: ({ checkpoint }) =>
      checkpoint && `${checkpoint.name} PLOG ${checkpoint.plogNumber} block ${checkpoint.block}`,
  },
];

export function GenerationsScreen(): ReactNode {
  const [chosen, setChosen] = useState<number>();
  return (
    <Screen
      title="Generations"
      lead="A generation is everything from one database save or restore to the next. It is the unit of recovery."
    >
      <WhenLoaded view={useView('generations')}>
        {({ rlog, dsn, mingens, blocks, usedBlocks, now, generations }) => {
          const selected = generations.find(({ number }) => number === chosen) ?? generations.at(-1);
          return (
            <>
              <Panel title="Recovery log" aside={<Badge tone={rlog === 'active' ? 'good' : 'bad'}>{rlog}</Badge>}>
                <Facts
                  facts={[
                    ['Data set', dsn ?? 'none'],
                    ['MINGENS', mingens],
                    ['Blocks used', `${count(usedBlocks)} of ${count(blocks)}`],
                  ]}
                />
              </Panel>
              <Panel title="Timeline" flush>
                {generations.toReversed().map((generation) => (
                  <Lane
                    key={generation.number}
                    generation={generation}
                    now={now}
                    selected={generation === selected}
                    onSelect={() => setChosen(generation.number)}
                  />
                ))}
                {selected ? (
                  <Legend />
                ) : (
                  <Empty>There is no generation. Prepare the RLOG, then save the database.</Empty>
                )}
              </Panel>
              {selected && <Events key={selected.number} generation={selected} />}
            </>
          );
        }}
      </WhenLoaded>
    </Screen>
  );
}

function Events({ generation: { number, relgen, events: total } }: { generation: GenerationView }): ReactNode {
  const [offset, setOffset] = useState(0);
  const view = useView('events', relgen, { offset: offset || undefined });
  return (
    <Panel title={`Events of generation ${number}`} flush={!view.problem}>
      <WhenLoaded view={view}>
        {({ events }) => <Table label="RLOG events" columns={COLUMNS} rows={events} />}
      </WhenLoaded>
      <Pager offset={offset} limit={PAGE} total={total} onChange={setOffset} />
    </Panel>
  );
}
