import { useSearchParams } from 'next/navigation';

/** One option in the screen's URL, so that a choice can be linked to and survives a reload. */
export function useSearchOption(name: string): [value: string, set: (value: string) => void] {
  function set(value: string): void {
    const url = new URL(window.location.href);
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
    window.history.replaceState(null, '', url);
  }
  return [useSearchParams().get(name) ?? '', set];
}
