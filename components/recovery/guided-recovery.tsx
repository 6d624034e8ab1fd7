import type { ReactNode } from 'react';
import { submitJobAction } from '@/app/actions/site-changes.ts';
import { JobResult } from '@/components/jobs/job-result.tsx';
import { CommandButton } from '@/components/operator/command-button.tsx';
import { Button } from '@/components/ui/button.tsx';
import { plural } from '@/components/ui/format.ts';
import { Notice } from '@/components/ui/notice.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { useAction } from '@/lib/queries/use-action.ts';
import { useView } from '@/lib/queries/use-view.ts';

export function GuidedRecovery(): ReactNode {
  const database = useView('database').value;
  const formatJob = useView('repairs').value?.formatJob;
  const job = useView('dataset', `${database?.prefix}.RECOVER`).value?.text;
  const format = useAction(submitJobAction);
  const generate = useAction(submitJobAction);
  const recover = useAction(submitJobAction);
  if (!database || (!database.problem && !recover.value)) return null;
  return (
    <Panel title="Recover the database">
      <Button
        unavailable={!formatJob && 'Nothing needs formatting.'}
        onClick={() => format.run({ text: formatJob ?? '' })}
      >
        Format
      </Button>
      <JobResult submission={format} />
      <div>
        <Button onClick={() => generate.run({ text: 'ADARAI RECOVER' })}>Generate the job</Button>
      </div>
      <JobResult submission={generate} />
      <div>
        <Button
          unavailable={!(generate.value && job) && 'Generate it first.'}
          onClick={() => recover.run({ text: job ?? '' })}
        >
          Run the recovery job
        </Button>
      </div>
      <JobResult submission={recover} />
      {!database.problem && <Notice tone="good">The database holds {plural(database.records, 'record')}.</Notice>}
      {!database.problem && database.nucleus === 'inactive' && (
        <CommandButton command="S ADANUC">Start the nucleus</CommandButton>
      )}
    </Panel>
  );
}
