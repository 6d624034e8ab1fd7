'use client';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { SiteLink } from '@/components/ui/site-link.tsx';
import { useSite } from '@/lib/queries/site-provider.tsx';
import { NAVIGATION } from './navigation.ts';

export function SideNavigation(): ReactNode {
  const here = usePathname().slice(`/s/${useSite().target.site}`.length);
  const isHere = (path: string): boolean => here === path || (path !== '' && here.startsWith(`${path}/`));
  return (
    <nav
      aria-label="Screens"
      className="flex shrink-0 gap-1 overflow-auto border-b bg-surface p-2 lg:block lg:w-56 lg:space-y-3 lg:border-r lg:border-b-0"
    >
      {NAVIGATION.map(({ title, destinations }) => (
        <div key={title} className="flex gap-1 lg:block">
          <p className="hidden px-2 py-1 text-xs font-semibold text-muted lg:block">{title}</p>
          {destinations.map(({ title: name, path, code }) => (
            <SiteLink
              key={path}
              to={path}
              aria-current={isHere(path) ? 'page' : undefined}
              className="flex items-baseline justify-between gap-2 rounded-box px-2 py-1 whitespace-nowrap hover:bg-sunken aria-[current]:bg-sunken aria-[current]:font-semibold"
            >
              {name}
              <span aria-hidden className="font-mono text-xs font-normal text-muted">
                {code}
              </span>
            </SiteLink>
          ))}
        </div>
      ))}
    </nav>
  );
}
