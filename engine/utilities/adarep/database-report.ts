import { allCheckpoints } from '../../database/checkpoints.ts';
import { allocatedBlocks, EXTENT_TYPES, extentBlocks, type Fcb } from '../../database/fcb.ts';
import { maxIsn } from '../../database/file-space.ts';
import { freeAreas } from '../../database/free-space.ts';
import { datasetRanges, deviceAt, type Gcb } from '../../database/gcb.ts';
import { installationOf, type Db } from '../../database/installation.ts';
import { COMPONENT, ddName, SPACES } from '../../database/layout.ts';
import { timestamp } from '../../system/clock.ts';
import { geometry } from '../../system/devices.ts';
import { recordCount } from './file-report.ts';
import { attributes, heading, table } from './layout.ts';

export function generalSection(db: Db, gcb: Gcb, fcbs: Fcb[]): string[] {
  const { plogNumber, recoveryAid } = installationOf(db);
  const [date = '', time = ''] = timestamp(gcb.createdAt).split(' ');
  const systemFile = (kind: Fcb['system']): number => fcbs.find(({ system }) => system === kind)?.number ?? 0;
  const encodings: [string, number][] = [
    ['ALPHA FILE ENCODING', gcb.facode],
    ['WIDE FILE ENCODING', gcb.fwcode],
    ['WIDE USER ENCODING', gcb.uwcode],
  ];
  return [
    ...heading('Data Base Report'),
    ...attributes([
      ['Data Base Name', gcb.name],
      ['Data Base Number', gcb.dbid],
      ['Date Loaded', date],
      ['Time Loaded', `${time} UTC`],
      ['Checkpoint File', systemFile('checkpoint')],
      ['Security File', systemFile('security')],
      ['Trigger File', systemFile('trigger')],
      ['Maximum number of files', gcb.maxfiles],
      ['Number of files loaded', fcbs.length],
      ['Current Log Tape Number', plogNumber],
      ['RABNSIZE', gcb.rabnsize],
      ['Recovery Aid', recoveryAid],
      ['Universal Encoding Sup.', gcb.ues],
      ['Replication', false],
      ...(gcb.ues ? encodings : []),
    ]),
  ];
}

export function spaceSections(db: Db, gcb: Gcb): string[] {
  const layout = SPACES.flatMap((space) =>
    datasetRanges(gcb, space).map(({ device, blocks, from, to }, index) => {
      return [ddName(space, index + 1), device, blocks, from, to, geometry(device, COMPONENT[space]).blockSize];
    }),
  );
  const { device, blocks } = gcb.work;
  const unused = SPACES.flatMap((space) =>
    freeAreas(db, space).map((area) => [
      COMPONENT[space],
      deviceAt(gcb, space, area.from),
      extentBlocks(area),
      area.from,
      area.to,
    ]),
  );
  const columns = ['Device', 'Blocks', 'From RABN', 'To RABN'];
  return [
    ...heading('Physical Layout'),
    ...table(
      ['DD name', ...columns, 'Block length'],
      [...layout, ['DDWORKR1', device, blocks, 1, blocks, geometry(device, 'WORK').blockSize]],
    ),
    ...heading('Unused Storage'),
    ...table(['Space', ...columns], unused),
  ];
}

export function contentsSection(db: Db, gcb: Gcb, fcbs: Fcb[]): string[] {
  const rows = fcbs.map((fcb) => [
    fcb.number,
    fcb.name,
    recordCount(db, fcb),
    fcb.topIsn,
    maxIsn(gcb, fcb),
    ...EXTENT_TYPES.map((type) => allocatedBlocks(fcb, type)),
    [fcb.system ?? [], fcb.loading ? 'unfinished' : [], fcb.locks].flat().join(', '),
  ]);
  const blocks = EXTENT_TYPES.map((type) => `${type} blocks`);
  return [
    ...heading('Contents of Database'),
    ...table(['File', 'Name', 'Records', 'Top ISN', 'Max ISN', ...blocks, 'Status'], rows),
  ];
}

/** The dates are numbers of the form yyyymmdd. */
export function checkpointSection(db: Db, fromDate = 0, toDate = Infinity): string[] {
  const rows = allCheckpoints(db).flatMap(({ name, type, at, plogNumber, block, nucid, jobName, text }) => {
    const date = Number(timestamp(at).slice(0, 10).replaceAll('-', ''));
    return date < fromDate || date > toDate
      ? []
      : [[name, type, timestamp(at), plogNumber, block, nucid, jobName, text]];
  });
  return [
    ...heading('Checkpoint List'),
    ...table(['Name', 'Type', 'Time (UTC)', 'PLOG', 'Block', 'NUCID', 'Job', 'Event'], rows),
  ];
}
