import { refuse } from '../../messages/refusal.ts';
import { deviceParameter } from '../../nucleus/adarun.ts';
import type { Parameters } from '../../syntax/cards/declaration.ts';
import { fileListParameter, nameParameter, PASSWORD, unsimulatedParameter } from '../parameters.ts';
import type { Call } from '../step.ts';
import { BUFNO, DRIVES } from './save-dataset.ts';

const PLACEMENT = [
  'ACRABN',
  'DSRABN',
  'DSSIZE',
  'NIRABN',
  'NISIZE',
  'UIRABN',
  'UISIZE',
  'MAXISN',
  'ASSOVOLUME',
  'DATAVOLUME',
];

export const FILE_SELECTION = {
  FILES: { ...fileListParameter('Restore only these files, at their old RABNs.'), aliases: ['FILE'] },
  NEWFILES: fileListParameter('The numbers that the restored files get, in the same order.'),
} as const satisfies Parameters;

export const RESTORE_PARAMETERS = {
  ...FILE_SELECTION,
  FMOVE: fileListParameter('Restore only these files, wherever there is room.'),
  GCB: { kind: 'flag', help: 'Replace the database with one that has only the system files and those of FILES.' },
  ALLOCATION: {
    kind: 'choice',
    choices: ['FORCE', 'NOFORCE'],
    fallback: 'FORCE',
    help: 'With NOFORCE, an extent whose RABNs are taken goes elsewhere.',
  },
  BUFNO,
  CLOGDEV: { ...deviceParameter('The device type of the CLOGs.'), unsimulated: 'ignored' },
  DRIVES,
  EXCLUDE: fileListParameter('Files of the save that are not to be restored.'),
  NEWDBID: {
    kind: 'number',
    min: 1,
    max: 65_535,
    help: "A new ID for the restored database; ADARUN DBID stays the save's.",
  },
  NEWDBNAME: nameParameter('A new name for the restored database.'),
  OVERWRITE: { kind: 'flag', help: 'Replace the database, or the files, that are there.' },
  PLOGDEV: { ...deviceParameter('The device type of the PLOGs.'), unsimulated: 'ignored' },
  PASSWORD: { ...PASSWORD, unsimulated: 'ignored' },
} as const satisfies Parameters;

/** FMOVE's ways of placing and sizing a file. */
export const UNSIMULATED_PLACEMENT: Parameters = Object.fromEntries(
  PLACEMENT.map((keyword) => [keyword, unsimulatedParameter('texts', 'Places or sizes a file that FMOVE restores.')]),
);

export const RESTORE_RULES = {
  atMostOne: [
    ['FILES', 'FMOVE'],
    ['GCB', 'FMOVE'],
    ['GCB', 'NEWFILES'],
  ],
} as const;

export type RestoreCall = Call<typeof RESTORE_PARAMETERS>;

/** The files to restore into an existing database; nothing if the whole database is replaced. */
export function selectedFiles({
  GCB,
  FILES,
  FMOVE,
  NEWFILES,
  NEWDBID,
  NEWDBNAME,
}: RestoreCall['values']): number[] | undefined {
  const files = GCB ? undefined : (FILES ?? FMOVE);
  if (!files && NEWFILES) refuse('missingParameter', 'NEWFILES needs FILES or FMOVE');
  if (files && (NEWDBID ?? NEWDBNAME) !== undefined)
    refuse('exclusiveParameters', 'NEWDBID and NEWDBNAME apply to a database restore, not to files');
  return files;
}
