import fs from 'node:fs';
import { openSite, type Site } from '../../engine/index.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { mustRun } from '../support/jobs.ts';
import { BareSqlite } from './bare-sqlite.ts';
import { median, milliseconds, type Figure } from './measure.ts';

const ROUNDS = 5;
const TRANSACTIONS = 20_000;

type Pair = [ours: number, baseline: number];

/** Saves, works, restores and regenerates a copy of the site, doing the same to bare SQLite in between. */
function round(site: Site, bare: BareSqlite): Record<'workload' | 'regenerate' | 'saveRestore', Pair> {
  mustRun(site, 'ADADBS OPERCOM ADAEND');
  const save = milliseconds(() => mustRun(site, 'ADASAV SAVE'));
  const copies = bare.copyTwice();
  site.operate('S ADANUC');
  const { plogNumber } = site.view('database');
  let updates = 0;
  const work = milliseconds(() => ({ updates } = site.work({ transactions: TRANSACTIONS })));
  const bareWork = bare.update(updates);
  mustRun(site, 'ADADBS OPERCOM ADAEND');
  const restore = milliseconds(() => mustRun(site, 'ADASAV RESTORE OVERWRITE'));
  site.operate('S ADANUC');
  const regenerate = milliseconds(() => mustRun(site, `ADARES REGENERATE PLOGNUM=${plogNumber}`));
  const perUpdate = (...pair: Pair): Pair => pair.map((total) => (1000 * total) / updates) as Pair;
  return {
    workload: perUpdate(work, bareWork),
    regenerate: perUpdate(regenerate, bare.regenerate(updates)),
    saveRestore: [save + restore, copies],
  };
}

export function engineFigures(usual: string): Record<string, Figure> {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const copy = `${usual}.copy`;
    fs.copyFileSync(usual, copy);
    const bare = new BareSqlite(`${usual}.bare`, copy);
    const site = openSite(copy);
    try {
      return round(site, bare);
    } finally {
      site.close();
      removeSiteFile(copy);
      bare.remove();
    }
  });
  const figure = (name: keyof (typeof rounds)[number], unit: string): Figure => ({
    ours: median(rounds.map((measured) => measured[name][0])),
    baseline: median(rounds.map((measured) => measured[name][1])),
    unit,
  });
  return {
    workload: figure('workload', 'µs'),
    regenerate: figure('regenerate', 'µs'),
    saveRestore: figure('saveRestore', 'ms'),
  };
}
