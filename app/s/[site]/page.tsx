import type { ReactNode } from 'react';
import { OverviewScreen } from '@/components/overview/overview-screen.tsx';
import { Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';

export const metadata = { title: 'Overview' };

export default function Page(props: ScreenProps): ReactNode {
  return (
    <Prefetch {...props} views={[['overview'], ['recoverability']]}>
      <OverviewScreen />
    </Prefetch>
  );
}
