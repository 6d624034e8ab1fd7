import type { ReactNode } from 'react';
import { FirstVisit } from '@/components/drills/first-visit.tsx';
import { OverviewScreen } from '@/components/overview/overview-screen.tsx';
import { accessScreen, Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';

export const metadata = { title: 'Overview' };

export default async function Page(props: ScreenProps): Promise<ReactNode> {
  const { visitor } = await accessScreen(await props.params);
  return (
    <Prefetch {...props} views={[['overview'], ['recoverability']]}>
      <OverviewScreen>
        <FirstVisit visitor={visitor} />
      </OverviewScreen>
    </Prefetch>
  );
}
