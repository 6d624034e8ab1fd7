import Link from 'next/link';
import type { ReactNode } from 'react';
import { authorize } from '@/lib/access/visitor.ts';
import { siteNames } from '@/lib/sites/site-files.ts';

export default async function SitesPage(): Promise<ReactNode> {
  const names = siteNames(await authorize('viewer'));
  return (
    <main className="mx-auto max-w-lg space-y-3 p-10">
      <h1 className="text-lg font-semibold">Sites</h1>
      <ul>
        {names.map((name) => (
          <li key={name}>
            <Link href={`/s/${name}`} className="link font-mono">
              {name}
            </Link>
          </li>
        ))}
      </ul>
    </main>
  );
}
