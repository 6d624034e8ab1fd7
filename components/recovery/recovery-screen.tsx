'use client';
import type { ReactNode } from 'react';
import { VerdictBadge } from '@/components/frame/state-badges.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import { useView } from '@/lib/queries/use-view.ts';
import { GuidedRecovery } from './guided-recovery.tsx';
import { PlanPanels } from './plan-panels.tsx';
import { VerdictReasons } from './verdict-reasons.tsx';

export function RecoveryScreen(): ReactNode {
  return (
    <Screen title="Recovery" lead="The job that ADARAI RECOVER would write now. Looking at it changes nothing.">
      <GuidedRecovery />
      <WhenLoaded view={useView('recoverability')}>
        {(recoverability) => (
          <Panel title="Recoverability" aside={<VerdictBadge verdict={recoverability.verdict} />}>
            <VerdictReasons {...recoverability} />
          </Panel>
        )}
      </WhenLoaded>
      <WhenLoaded view={useView('recovery')}>{(recovery) => <PlanPanels {...recovery} />}</WhenLoaded>
    </Screen>
  );
}
