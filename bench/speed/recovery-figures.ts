import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { openSite } from '../../engine/index.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { prepareRecovery } from '../support/jobs.ts';
import { median, type Figure } from './measure.ts';

const ROUNDS = 3;

interface Recovery {
  seconds: number;
  megabytes: number;
}

/** Makes a copy of the site that has lost DATA and has its recovery job ready. */
export function brokenCopy(path: string, copy: string): string {
  fs.copyFileSync(path, copy);
  const site = openSite(copy);
  prepareRecovery(site);
  site.close();
  return copy;
}

function recover(broken: string): Recovery {
  const copy = `${broken}.copy`;
  fs.copyFileSync(broken, copy);
  // Otherwise the first commit would pay for writing out the copy.
  const descriptor = fs.openSync(copy, 'r+');
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
  try {
    return JSON.parse(
      execFileSync(process.execPath, ['bench/speed/recover-once.js', copy], { encoding: 'utf8' }),
    ) as Recovery;
  } finally {
    removeSiteFile(copy);
  }
}

export function recoveryFigures(brokenUsual: string, brokenLarge: string): Record<string, Figure> {
  const rounds = Array.from({ length: ROUNDS }, () => ({ usual: recover(brokenUsual), large: recover(brokenLarge) }));
  const figure = (name: keyof Recovery, unit: string): Figure => ({
    ours: median(rounds.map(({ large }) => large[name])),
    baseline: median(rounds.map(({ usual }) => usual[name])),
    unit,
  });
  return { growthJobs: figure('seconds', 's'), growthMemory: figure('megabytes', 'MB') };
}
