import type { Site } from '../../../engine/index.ts';
import { onSite } from './on-site.ts';

export const JOB_OPERATIONS = {
  run: onSite((site, ...args: Parameters<Site['run']>) => site.run(...args).exitCode),
  work: onSite((site, ...args: Parameters<Site['work']>) => site.work(...args)),
  operate: onSite((site, ...args: Parameters<Site['operate']>) => site.operate(...args)),
  inject: onSite((site, ...args: Parameters<Site['inject']>) => site.inject(...args)),
  put: onSite((site, ...args: Parameters<Site['put']>) => site.put(...args)),
};
