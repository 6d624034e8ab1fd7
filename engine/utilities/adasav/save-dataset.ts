import type { Gcb, Space } from '../../database/gcb.ts';
import { installationOf, type Db } from '../../database/installation.ts';
import type { Mark } from '../../logs/rlog-events.ts';
import { refuse } from '../../messages/refusal.ts';
import { datasetsOfKind, type Dataset } from '../../system/catalog.ts';
import type { Step } from '../step.ts';

export const ADABAS_VERSION = '8.2';
export const DRIVES = {
  kind: 'number',
  min: 1,
  max: 8,
  fallback: '1',
  help: 'How many save data sets are used side by side.',
} as const;

/** The header of each part of a save. */
export interface SaveHeader {
  /** The catalog id of the first part, which tells the parts of one save from those of another. */
  saveId: number;
  part: number;
  parts: number;
  /** False until the save has ended. */
  complete: boolean;
  version: string;
  gcb: Gcb;
  /** The blocks that each data set was formatted with, which may be more than the database uses. */
  formatted: Record<Space, number[]>;
  online: { syn1: Mark; syn2: Mark } | null;
  records: number;
}

export type SavePart = Dataset<SaveHeader>;

/** Every part of one complete save, whether side by side or concatenated, and whatever else follows it in DDREST1. */
export function readSave(step: Step, drives: number): { header: SaveHeader; parts: SavePart[]; logs: Dataset[] } {
  const datasets = Array.from({ length: drives }, (_, index) => step.inputs<SaveHeader>(`DDREST${index + 1}`)).flat();
  const stray = datasets.find(({ kind }) => kind !== 'save' && kind !== 'plog-copy');
  if (stray) refuse('wrongSave', `${stray.dsn} is of kind ${stray.kind}, not a save`);
  const parts = datasets.filter(({ kind }) => kind === 'save').sort((a, b) => a.header.part - b.header.part);
  const { header, dsn } = parts[0] ?? refuse('wrongSave', 'DDREST1 names no save');
  if (!header.complete) refuse('wrongSave', `${dsn} is incomplete: the job that wrote it was interrupted`);
  if (header.version !== ADABAS_VERSION)
    refuse(
      'wrongSave',
      `${dsn} was written by Adabas version ${header.version}, and this is version ${ADABAS_VERSION}`,
    );
  if (drives > header.parts) refuse('wrongSave', `DRIVES=${drives} is more than the ${header.parts} of the save`);
  if (
    parts.length !== header.parts ||
    parts.some((part, index) => part.header.saveId !== header.saveId || part.header.part !== index + 1)
  ) {
    refuse(
      'wrongSave',
      `The input must be the ${header.parts} part(s) of one save, each once; it is ${parts.map((part) => part.dsn).join(', ')}`,
    );
  }
  return { header, parts, logs: datasets.filter(({ kind }) => kind === 'plog-copy') };
}

/** A part of the database's latest complete save. */
export function newestSave(db: Db): SavePart | undefined {
  const { dbid } = installationOf(db);
  return datasetsOfKind<SaveHeader>(db.store, 'save').findLast(
    ({ header }) => header.complete && header.gcb.dbid === dbid,
  );
}
