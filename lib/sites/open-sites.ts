import fs from 'node:fs';
import { openSite, type Site } from '../../engine/index.ts';
import { processWide } from '../server/process-wide.ts';

/** Each costs three file descriptors and a page cache. */
const MOST_OPEN_SITES = 128;

const sites = processWide('sites', () => new Map<string, { site: Site; identity: string }>());

/** Differs once the file has been replaced, as by `aos init --force`. */
function fileIdentity(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.ino}.${Math.floor(stats.birthtimeMs)}` : '';
}

/** The server's own connection to a site file. Do not hold it across an await: the least used ones are closed. */
export function siteAt(file: string): Site {
  const identity = fileIdentity(file);
  const open = sites.get(file);
  if (open?.identity === identity) {
    sites.delete(file);
    sites.set(file, open);
    return open.site;
  }
  closeSiteAt(file);
  if (sites.size >= MOST_OPEN_SITES) closeSiteAt(sites.keys().next().value as string);
  const site = openSite(file);
  sites.set(file, { site, identity });
  return site;
}

/** Changes whenever anything in the site does. */
export function revisionOf(file: string): string {
  return `${fileIdentity(file)}.${siteAt(file).revision()}`;
}

export function closeSiteAt(file: string): void {
  sites.get(file)?.site.close();
  sites.delete(file);
}

export function closeAllSites(): void {
  for (const file of [...sites.keys()]) closeSiteAt(file);
}
