import type { ReactNode } from 'react';
import { JobScreen } from '@/components/jobs/job-screen.tsx';
import { Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';

export const metadata = { title: 'Job' };

export default async function Page(props: ScreenProps<{ id: string }>): Promise<ReactNode> {
  const { id } = await props.params;
  return (
    <Prefetch {...props} views={[['job', id]]}>
      <JobScreen id={id} />
    </Prefetch>
  );
}
