import type { Progress } from '../../engine/index.ts';
import { askToCancel, newSharedProgress, readProgress, type SharedProgress } from '../worker/shared-progress.ts';
import { processWide } from './process-wide.ts';
import type { SiteAccess } from './site-access.ts';

/** The rehearsals and trial runs under way. */
const runs = processWide('copy-runs', () => new Map<SharedProgress, SiteAccess>());

function runsOf({ file, visitor }: SiteAccess): SharedProgress[] {
  return [...runs]
    .filter(([, owner]) => owner.file === file && owner.visitor.user === visitor.user)
    .map(([run]) => run);
}

/** Lets the visitor follow and cancel the work for as long as it runs. */
export async function asCopyRun<Result>(
  access: SiteAccess,
  start: (shared: SharedProgress) => Promise<Result>,
): Promise<Result> {
  const shared = newSharedProgress();
  runs.set(shared, access);
  try {
    return await start(shared);
  } finally {
    runs.delete(shared);
  }
}

export function copyRunProgress(access: SiteAccess): Progress | null {
  const newest = runsOf(access).at(-1);
  return newest ? readProgress(newest) : null;
}

export function cancelCopyRuns(access: SiteAccess): void {
  runsOf(access).forEach(askToCancel);
}
