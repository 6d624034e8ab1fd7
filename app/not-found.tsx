import Link from 'next/link';
import type { ReactNode } from 'react';

export default function NotFound(): ReactNode {
  return (
    <main className="mx-auto max-w-lg space-y-2 p-10">
      <h1 className="text-lg font-semibold">There is no such site or screen</h1>
      <Link href="/" className="link">
        See the sites
      </Link>
    </main>
  );
}
