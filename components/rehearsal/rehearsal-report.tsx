import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Badge } from '@/components/ui/badge.tsx';
import { MessageNotice, ProblemAlert } from '@/components/ui/message.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import type { Tone } from '@/components/ui/tone.ts';
import type { Rehearsal } from '@/engine/index.ts';
import type { Action } from '@/lib/queries/use-action.ts';
import { useView } from '@/lib/queries/use-view.ts';
import type { RehearsalInput } from '@/lib/server/tool-calls.ts';
import { CopyOutput } from './copy-output.tsx';
import { CopyProgress } from './copy-progress.tsx';
import { Differences } from './differences.tsx';

const OUTCOMES: Record<Rehearsal['outcome'], [Tone, string]> = {
  identical: ['good', 'Identical'],
  different: ['warn', 'Different'],
  'not-compared': ['warn', 'Ran, not compared'],
  failed: ['bad', 'Failed'],
};
const STAGES = { format: 'Format', generate: 'ADARAI RECOVER', recover: 'Recovery job' };

interface RehearsalReportProps {
  title: string;
  rehearsal: Action<RehearsalInput, Rehearsal>;
  /** The job is meant to stop before the end of the log. */
  stopsEarly?: boolean;
}

/** Whether a job, a command or a fault has followed the rehearsal, which then proves nothing about the site as it is. */
function useOvertaken(rehearsing: boolean): boolean {
  const count = { limit: 0 };
  const moment = `${useView('jobs', undefined, count).value?.total} ${useView('console', undefined, count).value?.total}`;
  const [then, setThen] = useState(moment);
  if ((rehearsing || then.includes('undefined')) && then !== moment) setThen(moment);
  return then !== moment;
}

export function RehearsalReport({ title, rehearsal, stopsEarly }: RehearsalReportProps): ReactNode {
  const { pending, problem } = rehearsal;
  const value = pending ? undefined : rehearsal.value;
  const overtaken = useOvertaken(pending);
  const status = useRef<HTMLParagraphElement>(null);
  useEffect(() => void status.current?.scrollIntoView({ block: 'nearest' }), [pending]);
  if (!pending && !value && !problem) return null;
  const [tone, label] = value ? OUTCOMES[value.outcome] : [];
  return (
    <Panel
      title={title}
      aside={
        tone && (
          <Badge tone={overtaken ? 'quiet' : tone}>
            {label}
            {overtaken && ', but the site has changed since'}
          </Badge>
        )
      }
    >
      <ProblemAlert problem={pending ? undefined : problem} />
      <p ref={status} role="status" className="scroll-m-24 empty:hidden">
        {pending && 'Recovering a copy of the site. This one is not touched…'}
        {value && `${value.summary}.`}
        {value?.outcome === 'different' && stopsEarly && ' That is what going back to this point would undo.'}
      </p>
      {pending && <CopyProgress />}
      {value?.cause && <MessageNotice message={value.cause} />}
      {value?.comparison && <Differences comparison={value.comparison} />}
      <div className="space-y-1.5 empty:hidden">
        {value?.stages.map((stage) => (
          <CopyOutput key={stage.name} title={STAGES[stage.name]} result={stage} />
        ))}
      </div>
    </Panel>
  );
}
