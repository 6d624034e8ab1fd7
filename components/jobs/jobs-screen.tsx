'use client';
import { useState, type ReactNode } from 'react';
import { Pager } from '@/components/ui/pager.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import { useView } from '@/lib/queries/use-view.ts';
import { JobTable } from './job-table.tsx';

const PAGE = 50;

export function JobsScreen(): ReactNode {
  const [offset, setOffset] = useState(0);
  return (
    <Screen title="Jobs" lead="Everything that has changed this site, newest first.">
      <WhenLoaded view={useView('jobs', undefined, { offset })}>
        {({ jobs, total }) => (
          <Panel title="Spool" flush>
            <JobTable jobs={jobs} />
            <Pager offset={offset} limit={PAGE} total={total} onChange={setOffset} />
          </Panel>
        )}
      </WhenLoaded>
    </Screen>
  );
}
