import { refuse } from '../messages/refusal.ts';
import { allFcbs, extentBlocks, type Extent, type ExtentType } from './fcb.ts';
import { datasetRanges, readGcb, reservedBlocks, type Space } from './gcb.ts';
import type { Db } from './installation.ts';

/** RABNs, inclusive. A free area never spans two data sets, so neither does an extent. */
export interface Area {
  from: number;
  to: number;
}

export function spaceOf(type: ExtentType): Space {
  return type === 'DS' ? 'data' : 'asso';
}

export function freeAreas({ store, id }: Db, space: Space): Area[] {
  return store.all<Area>(
    'SELECT first AS "from", last AS "to" FROM free_space WHERE db = ? AND space = ? ORDER BY first',
    id,
    space,
  );
}

export function freeBlocks({ store, id }: Db, space: Space): number {
  return store.value<number>('SELECT sum(last - first + 1) FROM free_space WHERE db = ? AND space = ?', id, space) ?? 0;
}

export function freeAreaAt({ store, id }: Db, space: Space, rabn: number): Area | undefined {
  const area = store.get<Area>(
    'SELECT first AS "from", last AS "to" FROM free_space WHERE db = ? AND space = ? AND first <= ? ORDER BY first DESC LIMIT 1',
    id,
    space,
    rabn,
  );
  return area && area.to >= rabn ? area : undefined;
}

/** Takes exactly these RABNs. False if any of them is not free. */
export function takeArea(db: Db, space: Space, { from, to }: Area): boolean {
  const area = freeAreaAt(db, space, from);
  if (!area || area.to < to) return false;
  removeArea(db, space, area);
  addArea(db, space, { from: area.from, to: from - 1 });
  addArea(db, space, { from: to + 1, to: area.to });
  return true;
}

/** Takes `blocks` from the first area that is large enough, or else from the largest ones. */
export function takeBlocks(db: Db, type: ExtentType, blocks: number, device?: number): Extent[] {
  const space = spaceOf(type);
  const ranges = datasetRanges(readGcb(db), space).filter((range) => device === undefined || range.device === device);
  const areas = freeAreas(db, space).filter(({ from }) =>
    ranges.some((range) => range.from <= from && from <= range.to),
  );
  const free = areas.reduce((sum, area) => sum + extentBlocks(area), 0);
  if (free < blocks) {
    refuse(
      'noSpace',
      `Response 77: ${type} needs ${blocks} blocks, and ${space.toUpperCase()} has ${free} free${device ? ` on ${device}` : ''}`,
    );
  }
  const whole = areas.find((area) => extentBlocks(area) >= blocks);
  const taken: Extent[] = [];
  let missing = blocks;
  for (const area of whole ? [whole] : areas.toSorted((a, b) => extentBlocks(b) - extentBlocks(a))) {
    if (missing === 0) break;
    const extent = { type, from: area.from, to: Math.min(area.to, area.from + missing - 1) };
    takeArea(db, space, extent);
    taken.push(extent);
    missing -= extentBlocks(extent);
  }
  return taken;
}

/** Takes the extents at their own RABNs where those are free, and elsewhere where they are not. */
export function placeExtents(db: Db, wanted: Extent[]): Extent[] {
  const placed = wanted.map((extent) => takeArea(db, spaceOf(extent.type), extent));
  return wanted.flatMap((extent, index) =>
    placed[index] ? [extent] : takeBlocks(db, extent.type, extentBlocks(extent)),
  );
}

export function releaseExtents(db: Db, extents: Extent[]): void {
  const gcb = readGcb(db);
  for (const extent of extents) {
    const space = spaceOf(extent.type);
    const starts = datasetRanges(gcb, space).map(({ from }) => from);
    const before = starts.includes(extent.from) ? undefined : freeAreaAt(db, space, extent.from - 1);
    const after = starts.includes(extent.to + 1) ? undefined : freeAreaAt(db, space, extent.to + 1);
    for (const neighbour of [before, after]) if (neighbour) removeArea(db, space, neighbour);
    addArea(db, space, { from: before?.from ?? extent.from, to: after?.to ?? extent.to });
  }
}

/** Makes the free-space table whatever the layout leaves after the FCBs' extents. */
export function rebuildFreeSpace(db: Db): void {
  const gcb = readGcb(db);
  db.store.run('DELETE FROM free_space WHERE db = ?', db.id);
  for (const space of ['asso', 'data'] as const) {
    for (const { from, to } of datasetRanges(gcb, space))
      addArea(db, space, { from: Math.max(from, reservedBlocks(gcb, space) + 1), to });
  }
  for (const fcb of allFcbs(db)) for (const extent of fcb.extents) takeArea(db, spaceOf(extent.type), extent);
}

function addArea({ store, id }: Db, space: Space, { from, to }: Area): void {
  if (from <= to) store.run('INSERT INTO free_space VALUES (?, ?, ?, ?)', id, space, from, to);
}

function removeArea({ store, id }: Db, space: Space, { from }: Area): void {
  store.run('DELETE FROM free_space WHERE db = ? AND space = ? AND first = ?', id, space, from);
}
