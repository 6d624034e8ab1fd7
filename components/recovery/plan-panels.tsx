import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button.tsx';
import { downloadText } from '@/components/ui/download.ts';
import { utc } from '@/components/ui/format.ts';
import { JclLines, Listing } from '@/components/ui/listing.tsx';
import { MessageNotice } from '@/components/ui/message.tsx';
import { Panel } from '@/components/ui/panel.tsx';
import type { RecoveryView } from '@/engine/index.ts';

/** The plan in plain words beside its JCL. Choosing a step shows that step's JCL and the RLOG event behind it. */
export function PlanPanels({ parts, pendingCopies, generation }: RecoveryView): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const selected = parts.find(({ step }) => step !== null && step.name === chosen);
  const lines = (selected ? [selected] : parts).flatMap((part) => part.lines);
  const aside = selected ? (
    <Button onClick={() => setChosen(undefined)}>Show the whole job</Button>
  ) : (
    <Button onClick={() => downloadText('RECOVER.jcl', `${lines.join('\n')}\n`)}>Download</Button>
  );
  return (
    <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
      <Panel title={`Plan for generation ${generation.number}`} flush>
        <ol>
          {parts.map(({ step, message }, index) =>
            step ? (
              <li key={index} className="border-b last:border-b-0">
                <button
                  type="button"
                  aria-pressed={step.name === chosen}
                  onClick={() => setChosen(step.name)}
                  className="flex w-full gap-3 px-4 py-2 text-left -outline-offset-2 hover:bg-sunken aria-pressed:bg-sunken"
                >
                  <span className="pt-0.5 font-mono text-xs text-muted">{step.name}</span>
                  <span className="min-w-0 break-words">{step.summary}</span>
                </button>
              </li>
            ) : (
              message && (
                <li key={index} className="border-b px-4 py-2">
                  <MessageNotice message={message} tone={message.isError ? 'bad' : 'quiet'} />
                </li>
              )
            ),
          )}
        </ol>
        {pendingCopies.map(({ source, dsn }) => (
          <p key={dsn} className="border-t px-4 py-2 text-xs break-words text-muted">
            {source} is still to be copied. Generating the job copies it to {dsn}.
          </p>
        ))}
      </Panel>
      <Panel title={selected ? `JCL of ${chosen}` : 'JCL'} aside={aside} flush>
        {selected?.event && (
          <p className="border-b px-4 py-2 text-xs">
            <span className="text-muted">RLOG event of {utc(selected.event.at)}:</span> {selected.event.summary}
          </p>
        )}
        <Listing label="Recovery job">
          <JclLines lines={lines} />
        </Listing>
      </Panel>
    </div>
  );
}
