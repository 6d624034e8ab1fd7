import { useQueryClient } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import type { Outcome, Target } from '../outcome.ts';
import { useSite } from './site-provider.tsx';
import type { Loaded } from './use-view.ts';

export type Action<Input, Value> = Loaded<Value> & {
  pending: boolean;
  run(input: Input): Promise<Outcome<Value>>;
  reset(): void;
};

/** Calls a server action for the current site, then refreshes its views. A call made while one is under way joins it. */
export function useAction<Input, Value>(
  action: (target: Target, input: Input) => Promise<Outcome<Value>>,
): Action<Input, Value> {
  const { target } = useSite();
  const client = useQueryClient();
  const [outcome, setOutcome] = useState<Loaded<Value>>({});
  const [pending, setPending] = useState(false);
  const underWay = useRef<Promise<Outcome<Value>> | null>(null);

  async function call(input: Input): Promise<Outcome<Value>> {
    setPending(true);
    const result = await action(target, input).catch((): Outcome<Value> => ({
      problem: {
        text: 'The server did not answer.',
        remedy: 'Look at the job list to see whether it ran before you try again.',
      },
    }));
    await client.invalidateQueries({ queryKey: ['view', target.site] });
    underWay.current = null;
    setOutcome(result);
    setPending(false);
    return result;
  }

  return { ...outcome, pending, run: (input) => (underWay.current ??= call(input)), reset: () => setOutcome({}) };
}
