import { allFcbs, allocatedBlocks, type Fcb } from '../database/fcb.ts';
import { freeAreas, spaceOf } from '../database/free-space.ts';
import { datasetRanges, readGcb, reservedBlocks } from '../database/gcb.ts';
import type { Db } from '../database/installation.ts';
import { SPACES } from '../database/layout.ts';

/** Every block belongs to exactly one extent or free area, and none of those spans two data sets. */
export function* spaceProblems(db: Db): Generator<string> {
  const gcb = readGcb(db);
  const extents = allFcbs(db).flatMap(({ number, extents: own }) =>
    own.map((extent) => ({ ...extent, owner: `file ${number}` })),
  );
  for (const space of SPACES) {
    const name = space.toUpperCase();
    const ranges = datasetRanges(gcb, space);
    const areas = [
      ...extents.filter(({ type }) => spaceOf(type) === space),
      ...freeAreas(db, space).map((area) => ({ ...area, owner: 'the free space' })),
    ];
    let next = reservedBlocks(gcb, space) + 1;
    for (const { from, to, owner } of areas.sort((a, b) => a.from - b.from)) {
      if (from < next) yield `${name} RABN ${from} of ${owner} is also someone else's`;
      if (from > next) yield `${name} RABNs ${next} to ${from - 1} are neither free nor allocated`;
      if (!ranges.some((range) => range.from <= from && from <= to && to <= range.to))
        yield `${name} RABNs ${from} to ${to} of ${owner} do not lie in one data set`;
      next = Math.max(next, to + 1);
    }
    if (next <= (ranges.at(-1)?.to ?? 0)) yield `${name} RABNs from ${next} are neither free nor allocated`;
  }
}

/** Each FCB and its block accounts agree with the records that are stored. */
export function* recordProblems(db: Db): Generator<string> {
  const { store, id } = db;
  for (const fcb of allFcbs(db)) if (!fcb.loading) yield* fileProblems(db, fcb);
  const stray = store.value<number>(
    'SELECT fnr FROM record WHERE db = ? AND fnr NOT IN (SELECT fnr FROM file WHERE db = ?) LIMIT 1',
    id,
    id,
  );
  if (stray !== undefined) yield `There are records of file ${stray}, which is not loaded`;
}

function* fileProblems({ store, id }: Db, fcb: Fcb): Generator<string> {
  const { number, topIsn, dataBlocks } = fcb;
  const blocks = store.all<{ block: number; used: number; records: number; topIsn: number; unreadable: number }>(
    `SELECT block, sum(length) AS used, count(*) AS records, max(isn) AS topIsn, sum(NOT json_valid(data)) AS unreadable
     FROM record WHERE db = ? AND fnr = ? GROUP BY block`,
    id,
    number,
  );
  const records = blocks.reduce((sum, block) => sum + block.records, 0);
  if (records !== fcb.records) yield `File ${number} has ${records} records, but its FCB says ${fcb.records}`;
  if (blocks.some((block) => block.topIsn > topIsn)) yield `File ${number} has a record above its top ISN`;
  if (blocks.some(({ unreadable }) => unreadable > 0)) yield `File ${number} has a record that cannot be read`;
  if (blocks.some(({ block }) => block >= dataBlocks) || dataBlocks > allocatedBlocks(fcb, 'DS'))
    yield `File ${number} uses Data Storage blocks that it does not have`;
  const accounts = store.all<{ block: number; used: number }>(
    'SELECT block, used FROM data_block WHERE db = ? AND fnr = ? AND used <> 0 ORDER BY block',
    id,
    number,
  );
  if (
    accounts.length !== blocks.length ||
    accounts.some(({ block, used }, index) => block !== blocks[index]?.block || used !== blocks[index].used)
  ) {
    yield `The block accounts of file ${number} differ from its records`;
  }
}
