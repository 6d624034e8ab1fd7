'use client';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button.tsx';

export default function Failed({ reset }: { reset(): void }): ReactNode {
  return (
    <main className="mx-auto max-w-lg space-y-3 p-10">
      <h1 className="text-lg font-semibold">This screen failed</h1>
      <p className="text-muted">Nothing in the site was changed by showing it. The server&apos;s log has the cause.</p>
      <Button onClick={reset}>Try again</Button>
    </main>
  );
}
