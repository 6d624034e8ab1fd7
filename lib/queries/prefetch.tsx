import { dehydrate, HydrationBoundary, QueryClient } from '@tanstack/react-query';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Target } from '../outcome.ts';
import { attempt } from '../server/attempt.ts';
import { accessSite, type SiteAccess } from '../server/site-access.ts';
import { siteAt } from '../sites/open-sites.ts';
import { databaseParameter, viewKey, viewQuery, type ViewCall } from './keys.ts';

export interface ScreenProps<Params = object> {
  params: Promise<{ site: string } & Params>;
  searchParams: Promise<Partial<Record<string, string | string[]>>>;
}

/** A page's access to its site; a site that the visitor does not have is a 404. */
export async function accessScreen(target: Target): Promise<SiteAccess> {
  const { value } = await attempt(() => accessSite('viewer', target));
  return value ?? notFound();
}

interface PrefetchProps extends Partial<ScreenProps> {
  params: ScreenProps['params'];
  views: ViewCall[];
  children: ReactNode;
}

/** Reads the views on the server, so that the screen arrives with its data. React Query keeps them fresh from there. */
export async function Prefetch({ params, searchParams, views, children }: PrefetchProps): Promise<ReactNode> {
  const target = { site: (await params).site, dbid: databaseParameter((await searchParams)?.db) };
  const { file } = await accessScreen(target);
  const client = new QueryClient();
  for (const call of views) {
    const [name, arg, query] = call;
    client.setQueryData(
      viewKey(target, call),
      await attempt(() => siteAt(file).view(name, arg, viewQuery(target, query))),
    );
  }
  return <HydrationBoundary state={dehydrate(client)}>{children}</HydrationBoundary>;
}
