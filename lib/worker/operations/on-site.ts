import { openSite, type Site } from '../../../engine/index.ts';

/** Opens the site for one operation, so that a worker never keeps a replaced or deleted file open. */
export function onSite<Args extends unknown[], Result>(
  operation: (site: Site, ...args: Args) => Result,
): (file: string, ...args: Args) => Result {
  return (file, ...args) => {
    const site = openSite(file);
    try {
      return operation(site, ...args);
    } finally {
      site.close();
    }
  };
}
