import type { ReactNode } from 'react';
import { NucleusBadge } from '@/components/frame/state-badges.tsx';
import { CommandButton } from '@/components/operator/command-button.tsx';
import { Facts, type Fact } from '@/components/ui/facts.tsx';
import { count, utc } from '@/components/ui/format.ts';
import { Notice } from '@/components/ui/notice.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { SiteLink } from '@/components/ui/site-link.tsx';
import type { OverviewView } from '@/engine/index.ts';
import { useView } from '@/lib/queries/use-view.ts';

export function NucleusPanel({
  overview: { problem, files, records, session },
}: {
  overview: OverviewView;
}): ReactNode {
  const status = useView('status').value;
  const sessionFacts: Fact[] = session
    ? [
        ['Session', session.plogNumber],
        ['Started', utc(session.startedAt)],
        ['Transactions', count(session.transactions)],
        ['Open transactions', count(session.openTransactions)],
      ]
    : [];
  return (
    <Panel title="Is it up?" aside={status && <NucleusBadge status={status} />}>
      {problem ? (
        <Notice tone="bad">
          <p>The database cannot be read: {problem}.</p>
          <SiteLink to="/recovery">Recover it</SiteLink>
        </Notice>
      ) : (
        <Facts facts={[['Files', count(files)], ['Records', count(records)], ...sessionFacts]} />
      )}
      {!problem && !session && (
        <CommandButton command="S ADANUC" look="primary">
          Start the nucleus
        </CommandButton>
      )}
    </Panel>
  );
}
