import { countCheckpoints } from '../../database/checkpoints.ts';
import { readFields } from '../../database/encodings.ts';
import {
  allFcbs,
  allocatedBlocks,
  EXTENT_TYPES,
  extentBlocks,
  readFcb,
  readFdt,
  type Extent,
  type ExtentType,
  type Fcb,
} from '../../database/fcb.ts';
import { dataRabn, maxIsn, usedBlocks } from '../../database/file-space.ts';
import { spaceOf } from '../../database/free-space.ts';
import { deviceAt, readGcb, type Gcb } from '../../database/gcb.ts';
import { requireSound, type Db } from '../../database/installation.ts';
import type { Fields } from '../../database/record-format.ts';
import { recordsFrom } from '../../database/records.ts';
import type { Fdt } from '../../syntax/fields/fdt.ts';
import type { ViewRequest } from '../request.ts';

const RECORDS_PER_PAGE = 20;
const MOST_RECORDS_PER_PAGE = 1000;

export type FileSpace = Record<ExtentType, { extents: number; allocated: number; used: number }>;

export interface FileSummary extends Pick<
  Fcb,
  'number' | 'name' | 'system' | 'records' | 'topIsn' | 'assopfac' | 'datapfac' | 'locks' | 'loadedAt'
> {
  maxIsn: number;
  protected: boolean;
  space: FileSpace;
}

export type FileView = Omit<Fcb, 'passwordHash' | 'extents' | 'indexBlocks' | 'fillBlock' | 'reuseIsn'> &
  FileSummary & { extents: (Extent & { device: number; blocks: number })[]; fdt: Fdt };

export interface RecordsView {
  records: { isn: number; rabn: number | null; length: number; fields: Fields }[];
  /** Where the next page begins. */
  nextIsn: number | null;
}

export function fileSummary(db: Db, gcb: Gcb, fcb: Fcb): FileSummary {
  const { number, name, system, topIsn, assopfac, datapfac, locks, loadedAt } = fcb;
  const space = EXTENT_TYPES.map((type) => [
    type,
    {
      extents: fcb.extents.filter((extent) => extent.type === type).length,
      allocated: allocatedBlocks(fcb, type),
      used: usedBlocks(gcb, fcb, type),
    },
  ]);
  return {
    number,
    name,
    system,
    topIsn,
    assopfac,
    datapfac,
    locks,
    loadedAt,
    records: system === 'checkpoint' ? countCheckpoints(db) : fcb.records,
    maxIsn: maxIsn(gcb, fcb),
    protected: fcb.passwordHash !== null,
    space: Object.fromEntries(space) as FileSpace,
  };
}

export function filesView({ db }: ViewRequest): { files: FileSummary[] } {
  const gcb = readGcb(db);
  return { files: allFcbs(db).map((fcb) => fileSummary(db, gcb, fcb)) };
}

export function fileView(request: ViewRequest): FileView {
  const { db } = request;
  const gcb = readGcb(db);
  const fcb = readFcb(db, request.numberArg('file'));
  const { passwordHash: _hash, indexBlocks: _index, fillBlock: _fill, reuseIsn: _reuse, ...shown } = fcb;
  const extents = fcb.extents.map((extent) => ({
    ...extent,
    device: deviceAt(gcb, spaceOf(extent.type), extent.from),
    blocks: extentBlocks(extent),
  }));
  return { ...shown, ...fileSummary(db, gcb, fcb), extents, fdt: readFdt(db, fcb.number) };
}

export function recordsView(request: ViewRequest): RecordsView {
  const { db } = request;
  requireSound(db);
  const fcb = readFcb(db, request.numberArg('file'));
  const fdt = readFdt(db, fcb.number);
  const limit = Math.min(request.page(RECORDS_PER_PAGE).limit, MOST_RECORDS_PER_PAGE);
  const rows = recordsFrom(db, fcb.number, request.number('isn') ?? 0, limit + 1);
  return {
    records: rows.slice(0, limit).map(({ isn, block, length, data }) => ({
      isn,
      length,
      rabn: dataRabn(fcb, block) ?? null,
      fields: readFields(fdt, fcb.facode, JSON.parse(data) as Fields),
    })),
    nextIsn: rows[limit]?.isn ?? null,
  };
}
