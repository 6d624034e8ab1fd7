import fs from 'node:fs';
import type { Site } from '../../../engine/index.ts';
import { runTraffic } from '../../../engine/jobs/traffic.ts';
import { readSetting } from '../../../engine/store/settings.ts';
import { onSite } from './on-site.ts';

/** A drill, or a model of someone's own site, stays as they left it. */
const SCENARIOS_WITH_TRAFFIC = ['demo', 'lab', 'cluster'];

export const SERVED_OPERATIONS = {
  /** Returns the id of each job in the text. */
  submit: onSite((site, ...args: Parameters<Site['run']>) => site.run(...args).jobs.map(({ id }) => id)),
  traffic: onSite((site, transactions: number, untilBytes: number) =>
    SCENARIOS_WITH_TRAFFIC.includes(readSetting(site.store, 'scenario') ?? '') &&
    fs.statSync(site.path).size < untilBytes
      ? runTraffic(site.store, transactions)
      : 0,
  ),
};
