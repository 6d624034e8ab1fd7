import { openSite, type Site } from '../../engine/index.ts';

/** Opens the site for one operation, so that a worker never keeps a replaced or deleted file open. */
function onSite<Args extends unknown[], Result>(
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

/** Whatever may take long or wait for a job. Arguments and results must survive structured cloning. */
export const OPERATIONS = {
  run: onSite((site, ...args: Parameters<Site['run']>) => site.run(...args).exitCode),
  work: onSite((site, ...args: Parameters<Site['work']>) => site.work(...args)),
  operate: onSite((site, ...args: Parameters<Site['operate']>) => site.operate(...args)),
  inject: onSite((site, ...args: Parameters<Site['inject']>) => site.inject(...args)),
  put: onSite((site, ...args: Parameters<Site['put']>) => site.put(...args)),
};

export type Operations = typeof OPERATIONS;
