import { Random } from '../../engine/system/random.ts';
import { ACTIONS } from './actions.ts';
import { cloneRecords } from './model.ts';
import { disaster, type Outcome } from './recoveries.ts';
import type { SiteKind } from './small-sites.ts';
import { World } from './world.ts';

const KINDS: SiteKind[] = ['single', 'single', 'single', 'cluster', 'cluster', 'cluster', 'sequential'];

export interface History {
  seed: number;
  kind: SiteKind;
  trace: string[];
  /** Null if a check failed. */
  outcome: Outcome | null;
  failure: string | null;
}

/** Lives through one random history, ends it with a disaster, and checks the recovery. The seed decides everything. */
export function runHistory(seed: number): History {
  const random = new Random(seed);
  const kind = random.pick(KINDS);
  const world = new World(random, kind);
  const { model, trace } = world;
  // The save that the site was built with.
  world.snapshots.set('', cloneRecords(model.records));
  try {
    const outcome = model.listening(() => {
      const length = world.chance(0.1) ? random.between(8, 25) : random.between(2, 7);
      for (let left = length; left > 0; left--) random.pick(ACTIONS)(world);
      if (world.chance(0.6)) world.work(random.between(0, 2));
      if (kind === 'sequential' && world.chance(0.8)) world.stop();
      return disaster(world);
    });
    return { seed, kind, trace, outcome, failure: null };
  } catch (error) {
    return { seed, kind, trace, outcome: null, failure: (error as Error).stack ?? String(error) };
  } finally {
    world.site.close();
  }
}
