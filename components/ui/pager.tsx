import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { count } from './format.ts';

interface PagerProps {
  offset: number;
  limit: number;
  total: number;
  onChange(offset: number): void;
}

/** PF7 and PF8 press the first buttons on a screen that are marked with `data-pf`. */
export function Pager({ offset, limit, total, onChange }: PagerProps): ReactNode {
  if (total <= limit && offset === 0) return null;
  return (
    <div className="flex items-center justify-end gap-2 border-t px-4 py-2">
      <span className="text-xs text-muted">
        {count(Math.min(offset + 1, total))} to {count(Math.min(offset + limit, total))} of {count(total)}
      </span>
      <Button data-pf="7" disabled={offset === 0} onClick={() => onChange(Math.max(0, offset - limit))}>
        Previous
      </Button>
      <Button data-pf="8" disabled={offset + limit >= total} onClick={() => onChange(offset + limit)}>
        Next
      </Button>
    </div>
  );
}
