import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ViewData, ViewName } from '../../engine/index.ts';
import type { Outcome, Problem } from '../outcome.ts';
import { viewKey, viewUrl, type QueryValues } from './keys.ts';
import { useSite } from './site-provider.tsx';

/** Neither `value` nor `problem` is set while the view is loading. */
export type Loaded<Value> = Partial<Outcome<Value>>;

export async function fetchView<Value>(url: string, signal?: AbortSignal): Promise<Outcome<Value>> {
  const response = await fetch(url, { signal });
  const body: unknown = await response.json();
  return response.ok ? { value: body as Value } : { problem: (body as { error: Problem }).error };
}

/** A view of the current site and database that follows the site as it changes. */
export function useView<Name extends ViewName>(
  name: Name,
  arg?: string | number,
  query?: QueryValues,
  pollMs?: (value: ViewData<Name>) => number | false,
): Loaded<ViewData<Name>> {
  const { target } = useSite();
  const { data, error } = useQuery<Outcome<ViewData<Name>>>({
    queryKey: viewKey(target, [name, arg, query]),
    queryFn: ({ signal }) => fetchView(viewUrl(target, [name, arg, query]), signal),
    // Keeps a table on the screen while its next page loads.
    placeholderData: query && keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.value !== undefined && pollMs?.(state.data.value)) || false,
  });
  return (
    data ??
    (error ? { problem: { text: 'The server did not answer.', remedy: 'Check that it is still running.' } } : {})
  );
}
