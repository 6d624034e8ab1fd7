import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { CommandLine } from '@/components/frame/command-line.tsx';
import { Header } from '@/components/frame/header.tsx';
import { SideNavigation } from '@/components/frame/side-navigation.tsx';
import { ThemePicker } from '@/components/frame/theme-picker.tsx';
import { THEME_COOKIE, themeNamed } from '@/components/frame/themes.ts';
import { Notice } from '@/components/ui/notice.tsx';
import { accessScreen, Prefetch, type ScreenProps } from '@/lib/queries/prefetch.tsx';
import { SiteProvider } from '@/lib/queries/site-provider.tsx';
import { attempt } from '@/lib/server/attempt.ts';
import { revisionOf } from '@/lib/sites/open-sites.ts';

export default async function SiteLayout({
  params,
  children,
}: Pick<ScreenProps, 'params'> & { children: ReactNode }): Promise<ReactNode> {
  const { site } = await params;
  const { file, visitor } = await accessScreen({ site });
  const { value: revision, problem } = await attempt(() => revisionOf(file));
  if (problem) {
    return (
      <main className="mx-auto max-w-xl space-y-3 p-10">
        <h1 className="text-lg font-semibold">The site {site} cannot be opened</h1>
        <Notice tone="bad">
          <p>{problem.text}</p>
          <p className="text-muted">{problem.remedy}</p>
        </Notice>
      </main>
    );
  }
  return (
    <SiteProvider site={site} revision={revision} user={visitor.user} role={visitor.role}>
      <Prefetch params={params} views={[['status']]}>
        <div className="flex h-dvh flex-col">
          <Header>
            <ThemePicker theme={themeNamed((await cookies()).get(THEME_COOKIE)?.value)} />
          </Header>
          <div className="flex min-h-0 grow flex-col lg:flex-row">
            <SideNavigation />
            <main tabIndex={0} className="relative min-w-0 grow overflow-y-auto p-4 -outline-offset-2 lg:p-5">
              {children}
            </main>
          </div>
          <footer className="border-t bg-surface px-4 py-2">
            <CommandLine />
          </footer>
        </div>
      </Prefetch>
    </SiteProvider>
  );
}
