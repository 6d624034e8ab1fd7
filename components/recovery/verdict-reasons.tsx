import type { ReactNode } from 'react';
import { VERDICTS } from '@/components/frame/state-badges.tsx';
import { plural, utc } from '@/components/ui/format.ts';
import { MessageNotice } from '@/components/ui/message.tsx';
import { SiteLink } from '@/components/ui/site-link.tsx';
import type { Recoverability } from '@/engine/index.ts';
import { recoveryPath } from './options.ts';

const MOST_REASONS = 5;

export function VerdictReasons({ verdict, reasons, recoverableUntil, fallback }: Recoverability): ReactNode {
  return (
    <>
      {verdict === 'recoverable' ? (
        <p>The save, the PLOGs and the utility inputs are all there. Every committed update can be recovered.</p>
      ) : (
        <p>
          {recoverableUntil === null
            ? 'This generation cannot bring the data back.'
            : `The data can be recovered up to ${utc(recoverableUntil)}.`}
        </p>
      )}
      {fallback && (
        <p>
          <SiteLink to={recoveryPath(fallback.query)}>Plan a recovery to {fallback.label}</SiteLink>
        </p>
      )}
      {reasons.slice(0, MOST_REASONS).map((reason, index) => (
        <MessageNotice
          key={index}
          message={reason}
          tone={reason.effect === 'recoverable' ? 'active' : VERDICTS[reason.effect].tone}
        />
      ))}
      {reasons.length > MOST_REASONS && (
        <p className="text-muted">And {plural(reasons.length - MOST_REASONS, 'further reason')}.</p>
      )}
    </>
  );
}
