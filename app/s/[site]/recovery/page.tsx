import type { ReactNode } from 'react';
import { RecoveryScreen } from '@/components/recovery/recovery-screen.tsx';
import { Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';

export const metadata = { title: 'Recovery' };

export default function Page(props: ScreenProps): ReactNode {
  return (
    <Prefetch {...props} views={[['recovery'], ['recoverability'], ['repairs'], ['database']]}>
      <RecoveryScreen />
    </Prefetch>
  );
}
