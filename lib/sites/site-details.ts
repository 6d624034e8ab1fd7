import { exportStartupJcl } from '../../engine/index.ts';
import { recipeOf } from '../../engine/site-copies.ts';
import type { Outcome } from '../outcome.ts';
import { attempt } from '../server/attempt.ts';
import type { SiteAccess } from '../server/site-access.ts';
import { freeName } from './names.ts';
import { siteAt } from './open-sites.ts';
import { siteBytes, siteNames } from './site-files.ts';
import { keptOrigin, listSnapshots, type Snapshot } from './site-history.ts';

export interface StartupJob {
  title: string;
  fileName: string;
  jcl: Outcome<string>;
}

export interface SiteDetails {
  bytes: number;
  cloneName: string;
  /** The state that a reset goes back to, in words; null if there is none. */
  resetsTo: string | null;
  snapshots: Snapshot[];
  startupJobs: StartupJob[];
}

function resetTarget(file: string): string | null {
  if (keptOrigin(file)) return 'how it was when it was added to this console';
  return recipeOf(siteAt(file)) ?? null;
}

/** One for each database, or for each nucleus of a cluster. */
function startupJobs(file: string): Promise<StartupJob[]> {
  const site = siteAt(file);
  const jobs = site.view('status').databases.flatMap(({ dbid }) => {
    const nucids = site.view('ppt', undefined, { db: String(dbid) }).blocks.flatMap(({ nucid }) => nucid || []);
    return (nucids.length > 0 ? nucids : [undefined]).map(async (nucid) => ({
      title: `Start-up JCL of database ${dbid}${nucid ? `, nucleus ${nucid}` : ''}`,
      fileName: `db${dbid}${nucid ? `-${nucid}` : ''}-startup.jcl`,
      jcl: await attempt(() => exportStartupJcl(site, { dbid, nucid })),
    }));
  });
  return Promise.all(jobs);
}

export async function siteDetails({ visitor, file }: SiteAccess, name: string): Promise<SiteDetails> {
  return {
    bytes: siteBytes(file),
    cloneName: freeName(`${name}-copy`, siteNames(visitor)),
    resetsTo: resetTarget(file),
    snapshots: listSnapshots(file),
    startupJobs: await startupJobs(file),
  };
}
