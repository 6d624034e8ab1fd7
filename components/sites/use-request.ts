import { useRouter } from 'next/navigation';
import { useState, useTransition } from 'react';
import type { Outcome, Problem } from '@/lib/outcome.ts';
import type { NewSite } from '@/lib/sites/new-sites.ts';

export interface Request {
  pending: boolean;
  problem: Problem | undefined;
  /** Makes the call, and hands its value to `onDone`. It stays pending while a navigation begun there loads. */
  send<Value>(call: () => Promise<Outcome<Value>>, onDone: (value: Value) => void): void;
  /** Makes a site, and opens one of its screens. */
  open(call: () => Promise<Outcome<NewSite>>, screen?: string): void;
}

const NO_ANSWER = { text: 'The server did not answer.', remedy: 'Check that it is running, then reload the page.' };

/** Calls about sites as a whole. Unlike `useAction`, it needs no current site. */
export function useRequest(): Request {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [problem, setProblem] = useState<Problem>();
  const send: Request['send'] = (call, onDone) => {
    if (pending) return;
    setProblem(undefined);
    startTransition(async () => {
      const outcome = await call().catch(() => ({ problem: NO_ANSWER, value: undefined }));
      startTransition(() => (outcome.problem ? setProblem(outcome.problem) : onDone(outcome.value!)));
    });
  };
  return {
    pending,
    problem,
    send,
    open: (call, screen = '') => send(call, ({ site }) => router.push(`/s/${site}${screen}`)),
  };
}
