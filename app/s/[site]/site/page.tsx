import type { ReactNode } from 'react';
import { SiteScreen } from '@/components/sites/site-screen.tsx';
import { accessScreen, type ScreenProps } from '@/lib/queries/prefetch.tsx';
import { siteDetails } from '@/lib/sites/site-details.ts';

export const metadata = { title: 'This site' };

export default async function Page({ params }: ScreenProps): Promise<ReactNode> {
  const { site } = await params;
  return <SiteScreen {...await siteDetails(await accessScreen({ site }), site)} />;
}
