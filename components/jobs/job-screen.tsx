'use client';
import type { ReactNode } from 'react';
import { Facts } from '@/components/ui/facts.tsx';
import { utc } from '@/components/ui/format.ts';
import { JclLines, Listing } from '@/components/ui/listing.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { Screen } from '@/components/ui/screen.tsx';
import { WhenLoaded } from '@/components/ui/when-loaded.tsx';
import type { SpooledStep } from '@/engine/index.ts';
import { JobMessages, JobProgress, useJob } from './job-result.tsx';
import { jobLabel, OutcomeBadge } from './outcome-badge.tsx';

/** With more steps than this, only those that need attention begin open. */
const FEW_STEPS = 3;

export function JobScreen({ id }: { id: string }): ReactNode {
  const view = useJob(id);
  return (
    <Screen title={view.value ? `${jobLabel(view.value.id)} ${view.value.name}` : 'Job'} lead={view.value?.summary}>
      <WhenLoaded view={view}>
        {(job) => (
          <>
            <Panel title="Result" aside={<OutcomeBadge status={job.status} code={job.code} />}>
              <Facts
                facts={[
                  ['By', job.user],
                  ['Submitted', utc(job.submittedAt)],
                  ['Ended', job.endedAt === null ? 'not yet' : utc(job.endedAt)],
                ]}
              />
              <JobProgress job={job} />
              <JobMessages messages={job.log} />
            </Panel>
            {job.steps.length > 0 && (
              <Panel title="Steps" flush>
                {job.steps.map((step) => (
                  <StepDetails
                    key={step.number}
                    step={step}
                    open={job.steps.length <= FEW_STEPS || Boolean(step.code)}
                  />
                ))}
              </Panel>
            )}
            {job.jcl && (
              <Panel title="JCL" flush>
                <Listing label="JCL of the job">
                  <JclLines lines={job.jcl.split('\n')} />
                </Listing>
              </Panel>
            )}
          </>
        )}
      </WhenLoaded>
    </Screen>
  );
}

function StepDetails({
  step: { name, program, status, code, messages, outputs },
  open,
}: {
  step: SpooledStep;
  open: boolean;
}): ReactNode {
  return (
    <details open={open} className="border-b last:border-b-0">
      <summary className="px-4 py-2 font-mono hover:bg-sunken">
        <span className="inline-block min-w-40">{name}</span>{' '}
        <span className="inline-block w-20 text-muted">{program}</span> <OutcomeBadge status={status} code={code} />
      </summary>
      <div className="space-y-2 px-4 pb-4">
        <JobMessages messages={messages} />
        {Object.entries(outputs).map(([dd, text]) => (
          <div key={dd}>
            <h3 className="py-1 font-mono text-xs text-muted">{dd}</h3>
            <Listing label={`${dd} of ${name}`} className="rounded-box">
              {text}
            </Listing>
          </div>
        ))}
      </div>
    </details>
  );
}
