'use client';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { useSite } from '@/lib/queries/site-provider.tsx';
import { NAVIGATION } from './navigation.ts';

export function CommandLine(): ReactNode {
  const router = useRouter();
  const { href } = useSite();
  const [text, setText] = useState('');
  const [unknown, setUnknown] = useState(false);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const found = NAVIGATION.flatMap(({ destinations }) => destinations).find(
      ({ code }) => code === text.trim().toUpperCase(),
    );
    setUnknown(!found);
    if (!found) return;
    setText('');
    router.push(href(found.path));
  }
  return (
    <form onSubmit={submit} className="flex items-center gap-2 font-mono">
      <span aria-hidden>Command ==&gt;</span>
      <input
        aria-label="Command"
        value={text}
        onChange={(event) => setText(event.target.value)}
        className="control grow"
      />
      {unknown && (
        <span role="alert" className="text-bad">
          There is no such code
        </span>
      )}
    </form>
  );
}
