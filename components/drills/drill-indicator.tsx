'use client';
import { lazy, Suspense, type ReactNode } from 'react';
import { useView } from '@/lib/queries/use-view.ts';

const DrillButton = lazy(() => import('./drill-button.tsx'));

/** For the frame. A site that is not a drill loads none of the rest. */
export function DrillIndicator(): ReactNode {
  if (!useView('status').value?.drill) return null;
  return (
    <Suspense>
      <DrillButton />
    </Suspense>
  );
}
