import { countCheckpoints } from '../../database/checkpoints.ts';
import { extentBlocks, readFdt, type Fcb } from '../../database/fcb.ts';
import { maxIsn, unusedBlocks } from '../../database/file-space.ts';
import { spaceOf } from '../../database/free-space.ts';
import { deviceAt, type Gcb } from '../../database/gcb.ts';
import type { Db } from '../../database/installation.ts';
import { COMPONENT } from '../../database/layout.ts';
import { timestamp } from '../../system/clock.ts';
import { attributes, heading, table } from './layout.ts';

export function recordCount(db: Db, { system, records }: Fcb): number {
  return system === 'checkpoint' ? countCheckpoints(db) : records;
}

export function fileSection(db: Db, gcb: Gcb, fcb: Fcb): string[] {
  const extents = fcb.extents.map((extent) => {
    const { type, from, to } = extent;
    const space = spaceOf(type);
    return [
      COMPONENT[space],
      deviceAt(gcb, space, from),
      type,
      extentBlocks(extent),
      from,
      to,
      unusedBlocks(gcb, fcb, extent),
    ];
  });
  return [
    ...heading(`File ${fcb.number} (${fcb.name})`),
    ...attributes([
      ['Date loaded', `${timestamp(fcb.loadedAt)} UTC`],
      ['Records loaded', recordCount(db, fcb)],
      ['Number of updates', fcb.updates],
      ['MINISN', fcb.minIsn],
      ['TOP ISN', fcb.topIsn],
      ['MAXISN', maxIsn(gcb, fcb)],
      ['ISN size', fcb.isnSize],
      ['ASSO padding', `${fcb.assopfac}%`],
      ['DATA padding', `${fcb.datapfac}%`],
      ['Maximum record length', fcb.maxrecl],
      ['Maximum NI blocks per extent', fcb.maxni || 'no limit'],
      ['Maximum UI blocks per extent', fcb.maxui || 'no limit'],
      ['Maximum DS blocks per extent', fcb.maxds || 'no limit'],
      ['ISN reuse', fcb.isnreuse],
      ['DS reuse', fcb.dsreuse],
      ['Program refresh', fcb.pgmrefresh],
      ['Protected', fcb.passwordHash !== null],
      ['Encodings', `FACODE=${fcb.facode}, FWCODE=${fcb.fwcode}, UWCODE=${fcb.uwcode}`],
      ['Coupled to', fcb.coupled.map(({ file }) => file).join(', ') || 'none'],
      ['Anchor file', fcb.expanded?.anchor ?? 'none'],
    ]),
    '',
    ...table(['Space', 'Device', 'List', 'Blocks', 'From RABN', 'To RABN', 'Unused'], extents),
  ];
}

export function fdtSection(db: Db, file: number): string[] {
  const { fields, specials } = readFdt(db, file);
  const rows = fields.map(({ level, name, length, format, options }) => [
    level,
    name,
    format ? length : '',
    format ?? '',
    options.join(','),
  ]);
  return [
    '',
    ...table(['Level', 'Name', 'Length', 'Format', 'Options'], rows),
    ...specials.map(({ kind, definition }) => `${kind}='${definition}'`),
  ];
}
