import fs from 'node:fs';
import { z } from 'zod';
import { isRefusal } from '../../engine/index.ts';
import { refuse } from '../../engine/messages/refusal.ts';
import { birthOf } from '../../engine/site-copies.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { requireWithinCap } from '../access/caps.ts';
import type { Visitor } from '../access/visitor.ts';
import type { Target } from '../outcome.ts';
import { accessSite } from '../server/site-access.ts';
import { inWorker } from '../worker/pool.ts';
import { addSiteFile, filesUnderWay, withScratch } from './new-files.ts';
import { closeSiteAt, siteAt } from './open-sites.ts';
import { originPath, siteNames, sitePath, snapshotsOf } from './site-files.ts';

export interface Snapshot {
  name: string;
  takenAt: number;
  bytes: number;
}

/** Newest first. */
export function listSnapshots(file: string): Snapshot[] {
  const owner = snapshotsOf(file);
  return siteNames(owner)
    .map((name) => {
      const { mtimeMs, size } = fs.statSync(sitePath(owner, name));
      return { name, takenAt: Math.floor(mtimeMs), bytes: size };
    })
    .sort((a, b) => b.takenAt - a.takenAt);
}

function snapshotCount(visitor: Visitor): number {
  const owners = siteNames(visitor).map((name) => snapshotsOf(sitePath(visitor, name)));
  return owners.reduce((sum, owner) => sum + siteNames(owner).length + filesUnderWay(owner.folder).length, 0);
}

function snapshotPath(file: string, name: string): string {
  const owner = snapshotsOf(file);
  return siteNames(owner).includes(name) ? sitePath(owner, name) : refuse('badCall', 'There is no such snapshot');
}

export async function takeSnapshot(target: Target, name: string): Promise<void> {
  const { visitor, file } = await accessSite('dba', target);
  requireWithinCap(visitor, 'snapshots', snapshotCount(visitor) + 1);
  const owner = snapshotsOf(file);
  fs.mkdirSync(owner.folder, { recursive: true });
  await addSiteFile(owner, z.string().parse(name), 'snapshot', (scratch) => inWorker('copy', file, scratch));
}

export async function goBackToSnapshot(target: Target, name: string): Promise<void> {
  const { file } = await accessSite('dba', target);
  await inWorker('replace', file, snapshotPath(file, name));
}

export async function deleteSnapshot(target: Target, name: string): Promise<void> {
  const { file } = await accessSite('dba', target);
  removeSiteFile(snapshotPath(file, name));
}

/** The copy kept when the site was uploaded, modelled or cloned, if there is one. */
export function keptOrigin(file: string): string | undefined {
  const origin = originPath(file, birthOf(siteAt(file)));
  return fs.existsSync(origin) ? origin : undefined;
}

export async function resetSite(target: Target): Promise<void> {
  const { visitor, file } = await accessSite('dba', target);
  const origin = keptOrigin(file);
  if (origin) return inWorker('replace', file, origin);
  await withScratch(visitor.folder, async (scratch) => {
    await inWorker('rebuild', file, scratch);
    await inWorker('replace', file, scratch);
  });
}

export async function deleteSite(target: Target): Promise<void> {
  const { file } = await accessSite('dba', target);
  // A file too damaged to tell whether a job is running can still be deleted.
  await inWorker('requireNoJobs', file).catch((error: unknown) => {
    if (isRefusal(error) && error.detail.key === 'siteBusy') throw error;
  });
  closeSiteAt(file);
  removeSiteFile(file);
  fs.rmSync(snapshotsOf(file).folder, { recursive: true, force: true });
}
