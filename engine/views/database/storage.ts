import { allFcbs, extentBlocks, type ExtentType } from '../../database/fcb.ts';
import { freeAreas, spaceOf, type Area } from '../../database/free-space.ts';
import { datasetRanges, deviceAt, readGcb, reservedBlocks, type Space } from '../../database/gcb.ts';
import { COMPONENT, SPACES } from '../../database/layout.ts';
import { geometry } from '../../system/devices.ts';
import type { ViewRequest } from '../request.ts';

const MAP_SLICES = 200;

export interface UnusedArea extends Area {
  space: 'ASSO' | 'DATA';
  device: number;
  blocks: number;
  /** Whole cylinders. */
  cylinders: number;
}

export interface SpaceUse {
  blocks: number;
  /** The GCB, the FCBs, the FDTs and the PPT. */
  reserved: number;
  free: number;
  allocated: Partial<Record<ExtentType, number>>;
  datasets: Area[];
  /** The space in equal runs of RABNs, each with its blocks that are not free. */
  slices: (Area & { taken: number })[];
}

/** DATA first, as AOS lists it. */
export function unusedStorageView({ db }: ViewRequest): { areas: UnusedArea[] } {
  const gcb = readGcb(db);
  const areas = SPACES.toReversed().flatMap((space) =>
    freeAreas(db, space).map((area): UnusedArea => {
      const [device, blocks] = [deviceAt(gcb, space, area.from), extentBlocks(area)];
      const cylinders = Math.floor(blocks / geometry(device, COMPONENT[space]).blocksPerCylinder);
      return { space: COMPONENT[space], device, ...area, blocks, cylinders };
    }),
  );
  return { areas };
}

function slicesOf(blocks: number, free: Area[]): SpaceUse['slices'] {
  const width = Math.ceil(blocks / MAP_SLICES);
  return Array.from({ length: Math.ceil(blocks / width) }, (_, index) => {
    const [from, to] = [index * width + 1, Math.min((index + 1) * width, blocks)];
    const overlap = (area: Area): number => Math.max(0, Math.min(to, area.to) - Math.max(from, area.from) + 1);
    return { from, to, taken: free.reduce((left, area) => left - overlap(area), to - from + 1) };
  });
}

export function spaceMapView({ db }: ViewRequest): Record<Space, SpaceUse> {
  const gcb = readGcb(db);
  const extents = allFcbs(db).flatMap((fcb) => fcb.extents);
  const useOf = (space: Space): SpaceUse => {
    const ranges = datasetRanges(gcb, space);
    const blocks = ranges.at(-1)?.to ?? 0;
    const free = freeAreas(db, space);
    const allocated: SpaceUse['allocated'] = {};
    for (const extent of extents) {
      if (spaceOf(extent.type) === space) allocated[extent.type] = (allocated[extent.type] ?? 0) + extentBlocks(extent);
    }
    return {
      blocks,
      allocated,
      reserved: reservedBlocks(gcb, space),
      free: free.reduce((sum, area) => sum + extentBlocks(area), 0),
      datasets: ranges.map(({ from, to }) => ({ from, to })),
      slices: slicesOf(blocks, free),
    };
  };
  return { asso: useOf('asso'), data: useOf('data') };
}
