import { refuse } from '../messages/refusal.ts';
import { isSpecialDescriptor, type Fdt } from '../syntax/fields/fdt.ts';
import { geometry } from '../system/devices.ts';
import { allocatedBlocks, extentBlocks, type Extent, type ExtentType, type Fcb } from './fcb.ts';
import { freeAreaAt, freeAreas, spaceOf, takeArea, type Area } from './free-space.ts';
import { datasetRanges, deviceAt, type Gcb } from './gcb.ts';
import type { Db } from './installation.ts';

export const BLOCK_HEADER_BYTES = 4;
const UPPER_INDEX_ENTRY_BYTES = 20;
const VARIABLE_DESCRIPTOR_BYTES = 20;
const LARGEST_EXTENT = 1_000_000;

export function blockSizeAt(gcb: Gcb, type: ExtentType, rabn: number): number {
  return geometry(deviceAt(gcb, spaceOf(type), rabn), type === 'DS' ? 'DATA' : 'ASSO').blockSize;
}

export function isnLimit({ isnSize, expanded, fixedMaxIsn }: Fcb): number {
  return expanded?.maxIsn ?? fixedMaxIsn ?? (isnSize === 3 ? 16_777_215 : 4_294_967_294);
}

export function addressesPerBlock(gcb: Gcb, rabn = 1): number {
  return Math.floor(blockSizeAt(gcb, 'AC', rabn) / gcb.rabnsize);
}

/** The highest ISN that the address converter has room for. */
export function maxIsn(gcb: Gcb, fcb: Fcb): number {
  const entries = fcb.extents.reduce(
    (sum, extent) => sum + (extent.type === 'AC' ? extentBlocks(extent) * addressesPerBlock(gcb, extent.from) : 0),
    0,
  );
  return Math.min(fcb.minIsn - 2 + entries, isnLimit(fcb));
}

/** The RABN of the file's nth Data Storage block, from 0. */
export function dataRabn({ extents }: Fcb, block: number): number | undefined {
  let remaining = block;
  for (const extent of extents) {
    if (extent.type !== 'DS') continue;
    if (remaining < extentBlocks(extent)) return extent.from + remaining;
    remaining -= extentBlocks(extent);
  }
  return undefined;
}

/** The longest record that every Data Storage block of the file can hold. */
export function longestPossibleRecord(gcb: Gcb, { extents }: Pick<Fcb, 'extents'>): number {
  return (
    Math.min(...extents.filter(({ type }) => type === 'DS').map(({ from }) => blockSizeAt(gcb, 'DS', from))) -
    BLOCK_HEADER_BYTES
  );
}

/** An estimate: each descriptor stores about half its standard length, a length byte, a count and the ISN. */
export function indexBlocksPerRecord(
  gcb: Gcb,
  { assopfac, isnSize }: Pick<Fcb, 'assopfac' | 'isnSize'>,
  fdt: Fdt,
): number {
  const descriptors = [
    ...fdt.fields.filter(({ options }) => options.includes('DE')),
    ...fdt.specials.filter(isSpecialDescriptor),
  ];
  const bytes = descriptors.reduce(
    (sum, { length }) => sum + Math.ceil((length || VARIABLE_DESCRIPTOR_BYTES) / 2) + 3 + isnSize,
    0,
  );
  return bytes / (blockSizeAt(gcb, 'NI', 1) * (1 - assopfac / 100));
}

export function upperIndexBlocks(gcb: Gcb, normalIndexBlocks: number): number {
  return 1 + Math.ceil((normalIndexBlocks * UPPER_INDEX_ENTRY_BYTES) / blockSizeAt(gcb, 'UI', 1));
}

export function usedBlocks(gcb: Gcb, fcb: Fcb, type: ExtentType): number {
  const needed = {
    AC: Math.ceil(Math.max(1, fcb.topIsn - fcb.minIsn + 2) / addressesPerBlock(gcb)),
    NI: Math.ceil(fcb.indexBlocks),
    UI: upperIndexBlocks(gcb, fcb.indexBlocks),
    DS: fcb.dataBlocks,
  }[type];
  return Math.min(needed, allocatedBlocks(fcb, type));
}

/** The blocks at the end of one of the file's extents that hold nothing. Extents fill in their order. */
export function unusedBlocks(gcb: Gcb, fcb: Fcb, extent: Extent): number {
  const perBlock = ({ type, from }: Extent): number => (type === 'AC' ? addressesPerBlock(gcb, from) : 1);
  let left = extent.type === 'AC' ? fcb.topIsn - fcb.minIsn + 2 : usedBlocks(gcb, fcb, extent.type);
  for (const earlier of fcb.extents.slice(0, fcb.extents.indexOf(extent)))
    if (earlier.type === extent.type) left -= extentBlocks(earlier) * perBlock(earlier);
  return Math.max(0, extentBlocks(extent) - Math.ceil(Math.max(0, left) / perBlock(extent)));
}

/** Gives the file more blocks of one type, as the nucleus does when they run out. */
export function growFile(db: Db, gcb: Gcb, fcb: Fcb, type: ExtentType): void {
  const space = spaceOf(type);
  const cap = { AC: 0, NI: fcb.maxni, UI: fcb.maxui, DS: fcb.maxds }[type] || Infinity;
  const wanted = Math.min(growthBlocks(gcb, fcb, type), cap);
  const last = fcb.extents.findLast((extent) => extent.type === type);
  const endsDataset = datasetRanges(gcb, space).some(({ to }) => to === last?.to);
  const adjoining = last && !endsDataset ? freeAreaAt(db, space, last.to + 1) : undefined;
  const area = adjoining ?? chooseArea(freeAreas(db, space), wanted);
  if (!area) {
    refuse(
      'noSpace',
      `Response 77: file ${fcb.number} needs another ${type} extent, and ${space.toUpperCase()} has no free block`,
    );
  }
  const blocks = Math.min(extentBlocks(area) <= (wanted * 9) / 8 ? extentBlocks(area) : wanted, cap);
  const extent: Extent = { type, from: area.from, to: area.from + blocks - 1 };
  takeArea(db, space, extent);
  // Under a limit each allocation stays an extent of its own, so that the limit can be seen at work.
  fcb.extents =
    adjoining && cap === Infinity
      ? fcb.extents.map((other) => (other === last ? { ...other, to: extent.to } : other))
      : [...fcb.extents, extent];
}

function growthBlocks(gcb: Gcb, fcb: Fcb, type: ExtentType): number {
  const allocated = allocatedBlocks(fcb, type);
  if (type === 'AC') return Math.ceil(allocated / 4);
  const isnsUsed = Math.max(1, fcb.topIsn - fcb.minIsn + 1);
  const expected = (Math.max(0, maxIsn(gcb, fcb) - fcb.topIsn) * allocated) / isnsUsed;
  return Math.floor(Math.min(Math.max(Math.min(2 * allocated, expected), allocated / 8 + 10), LARGEST_EXTENT));
}

/** An area of about the right size, else the first larger one, else the largest there is. */
function chooseArea(areas: Area[], wanted: number): Area | undefined {
  const large = areas.filter((area) => extentBlocks(area) >= wanted);
  return (
    large.find((area) => extentBlocks(area) <= (wanted * 9) / 8) ??
    large[0] ??
    areas.toSorted((a, b) => extentBlocks(b) - extentBlocks(a))[0]
  );
}
