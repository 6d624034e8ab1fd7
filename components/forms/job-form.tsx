import { useRef, useState, type ReactNode } from 'react';
import { JobResult } from '@/components/jobs/job-result.tsx';
import { Button } from '@/components/ui/button.tsx';
import { ConfirmDialog } from '@/components/ui/confirm-button.tsx';
import { Checkbox } from '@/components/ui/field.tsx';
import { JclListing } from '@/components/ui/listing.tsx';
import { Notice } from '@/components/ui/notice.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import { useObstacle, type NucleusNeed } from './use-obstacle.ts';
import type { Submission } from './use-submission.ts';

export interface Destruction {
  /** What must be retyped. */
  name: string;
  /** What will be lost. */
  loss: ReactNode;
}

export interface JobFormProps {
  title: string;
  /** The label of the button that runs the job. */
  action: string;
  submission: Submission;
  /** The job as it is shown, with passwords masked. */
  shown: string;
  /** The text to submit, or nothing while a field is wrong. */
  prepare(test: boolean): string | undefined;
  destroys?: Destruction;
  /** The state that the nucleus must be in. TEST needs none. */
  nucleus?: NucleusNeed;
  /** Another reason why it cannot run now. */
  unavailable?: string | false | null;
  /** User transactions to commit during an online save. */
  concurrent?: number;
  children: ReactNode;
}

/** Fields beside the job that they make, with Run, TEST and the result. */
export function JobForm(props: JobFormProps): ReactNode {
  const { title, action, submission, shown, prepare, destroys, concurrent, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const [strict, setStrict] = useState(false);
  const [confirming, setConfirming] = useState(false);
  const barred = useObstacle('dba');
  const obstacle = useObstacle('dba', props.nucleus) ?? props.unavailable;

  function start(test: boolean, confirmed = false): void {
    if (submission.busy || (test ? barred : obstacle)) return;
    const text = prepare(test);
    if (text === undefined) setTimeout(() => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus());
    else if (destroys && !test && !confirmed) setConfirming(true);
    else void submission.submit(text, { test, strict, concurrent });
  }

  return (
    <Panel title={title} flush className="@container">
      <form
        ref={form}
        aria-label={title}
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          start(false);
        }}
        className="grid @4xl:grid-cols-[minmax(0,1fr)_minmax(0,35.5rem)]"
      >
        <div className="space-y-3 p-4">{children}</div>
        <div className="min-w-0 space-y-3 border-t p-4 @4xl:border-t-0 @4xl:border-l">
          <p className="text-xs font-semibold">Control statement</p>
          <JclListing label={`Control statement: ${title}`} text={shown} />
          <div className="flex flex-wrap items-center gap-2">
            <Button
              type="submit"
              look={destroys ? 'danger' : 'primary'}
              disabled={Boolean(obstacle)}
              aria-disabled={submission.busy || undefined}
            >
              {destroys ? `${action}…` : action}
            </Button>
            <Button
              title="Check the syntax and change nothing"
              disabled={Boolean(barred)}
              aria-disabled={submission.busy || undefined}
              onClick={() => start(true)}
            >
              TEST
            </Button>
            <span className="ml-auto" title="Treat the manual's misprints as errors">
              <Checkbox label="Strict" checked={strict} onChange={(event) => setStrict(event.target.checked)} />
            </span>
          </div>
          {obstacle && <Notice tone="warn">{obstacle}</Notice>}
          <JobResult submission={submission.outcome} />
          {submission.tested && submission.job?.code === 0 && (
            <p className="text-muted">The syntax is right. TEST checks no values, and it changed nothing.</p>
          )}
        </div>
      </form>
      {confirming && destroys && (
        <ConfirmDialog
          title={action}
          {...destroys}
          onConfirm={() => start(false, true)}
          onClose={() => setConfirming(false)}
        />
      )}
    </Panel>
  );
}
