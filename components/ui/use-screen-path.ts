import { usePathname } from 'next/navigation';

/** The current screen's path within its site, such as `/files/1`. */
export function useScreenPath(): string {
  return usePathname().replace(/^\/s\/[^/]*/, '');
}
