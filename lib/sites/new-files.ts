import fs from 'node:fs';
import path from 'node:path';
import { refuse } from '../../engine/messages/refusal.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { processWide } from '../server/process-wide.ts';
import { isSiteName, NAME_RULE } from './names.ts';
import { sitePath } from './site-files.ts';

const SCRATCH_PREFIX = '.scratch-';
const ABANDONED_AFTER_MS = 24 * 3_600_000;

/** The site and snapshot files that are being made, and so are not in their folders yet. */
const underWay = processWide('files-under-way', () => new Set<string>());

export function filesUnderWay(folder: string): string[] {
  return [...underWay].filter((file) => path.dirname(file) === path.resolve(folder));
}

/** Lends `work` a path in the folder, and removes whatever it leaves there. */
export async function withScratch<Result>(folder: string, work: (scratch: string) => Promise<Result>): Promise<Result> {
  removeAbandonedScratch(folder);
  const directory = fs.mkdtempSync(path.join(/* turbopackIgnore: true */ folder, SCRATCH_PREFIX));
  try {
    return await work(path.join(/* turbopackIgnore: true */ directory, 'site'));
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** What a killed server left behind. */
function removeAbandonedScratch(folder: string): void {
  for (const name of fs.readdirSync(/* turbopackIgnore: true */ folder)) {
    if (!name.startsWith(SCRATCH_PREFIX)) continue;
    const directory = path.join(/* turbopackIgnore: true */ folder, name);
    if (fs.statSync(directory).mtimeMs < Date.now() - ABANDONED_AFTER_MS)
      fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** Makes NAME.site in the folder from what `write` leaves at a scratch path. It appears whole, and replaces nothing. */
export async function addSiteFile(
  owner: { folder: string },
  name: string,
  what: 'site' | 'snapshot',
  write: (scratch: string, file: string) => Promise<unknown>,
): Promise<void> {
  if (!isSiteName(name)) refuse('badCall', NAME_RULE);
  const file = path.resolve(sitePath(owner, name));
  const taken = (): never => refuse('siteExists', `There is already a ${what} named ${name}`);
  if (fs.existsSync(file) || underWay.has(file)) taken();
  underWay.add(file);
  try {
    await withScratch(owner.folder, async (scratch) => {
      await write(scratch, file);
      if (fs.existsSync(file)) taken();
      // A write-ahead log left by an earlier file of this name would be applied to the new one.
      removeSiteFile(file);
      fs.renameSync(scratch, file);
    });
  } finally {
    underWay.delete(file);
  }
}
