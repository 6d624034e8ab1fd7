import type { ReactNode } from 'react';
import { JobsScreen } from '@/components/jobs/jobs-screen.tsx';
import { Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';

export const metadata = { title: 'Jobs' };

export default function Page(props: ScreenProps): ReactNode {
  return (
    <Prefetch {...props} views={[['jobs', undefined, { offset: 0 }]]}>
      <JobsScreen />
    </Prefetch>
  );
}
