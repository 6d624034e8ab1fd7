import type { Checkpoint } from '../../database/checkpoints.ts';
import type { LogReader } from '../../logs/log-reader.ts';
import { refuse } from '../../messages/refusal.ts';
import { NUCID_PARAMETER } from '../../nucleus/adarun.ts';
import type { Parameters, Values } from '../../syntax/cards/declaration.ts';

const logNumber = (help: string) => ({ kind: 'number', min: 1, error: 'badLogNumber', help }) as const;

export const RANGE_PARAMETERS = {
  PLOGNUM: logNumber('The one session to read.'),
  FROMPLOG: logNumber('The first session to read.'),
  TOPLOG: { ...logNumber('The last session to read.'), fallback: 'FROMPLOG' },
  FROMCP: { kind: 'text', min: 1, max: 4, help: 'Begin after the checkpoint with this name.' },
  FROMBLK: { kind: 'number', min: 1, help: 'The PLOG block of that checkpoint.' },
  FROMNUCID: { ...NUCID_PARAMETER, help: 'The cluster nucleus that wrote it.' },
  TOCP: { kind: 'text', min: 1, max: 4, help: 'Stop at the checkpoint with this name.' },
  TOBLK: { kind: 'number', min: 1, help: 'The PLOG block of that checkpoint.' },
  TONUCID: { ...NUCID_PARAMETER, help: 'The cluster nucleus that wrote it.' },
} as const satisfies Parameters;

export const RANGE_RULES = {
  exactlyOne: [['PLOGNUM', 'FROMPLOG']],
  needs: { TOPLOG: 'FROMPLOG', FROMBLK: 'FROMCP', FROMNUCID: 'FROMCP', TOBLK: 'TOCP', TONUCID: 'TOCP' },
} as const;

/** The records with `after < seq <= upTo`, and the checkpoints that bound them if any were named. */
export interface LogRange {
  after: number;
  upTo: number;
  from: Checkpoint | undefined;
  to: Checkpoint | undefined;
}

export function resolveRange(reader: LogReader, values: Values<typeof RANGE_PARAMETERS>): LogRange {
  const first = (values.FROMPLOG ?? values.PLOGNUM) as number;
  const last = values.TOPLOG ?? first;
  if (last < first) refuse('badLogNumber', `TOPLOG=${last} is below FROMPLOG=${first}`);
  const segments = reader.segments.filter(({ plogNumber }) => first <= plogNumber && plogNumber <= last);
  for (const number of [first, last]) {
    if (!segments.some(({ plogNumber }) => plogNumber === number))
      refuse('logNotInInput', `The input does not hold PLOG ${number}`);
  }
  const { firstSeq = 0, firstBlock = 0 } = segments[0] ?? {};
  const { FROMCP, FROMBLK, TOCP, TOBLK } = values;
  const place = (name: string, block: number | undefined, number: number): string =>
    `checkpoint ${name}${block ? ` at block ${block}` : ''} of PLOG ${number}`;
  const from =
    FROMCP === undefined
      ? undefined
      : (reader.findCheckpoint({ plogNumber: first, name: FROMCP, block: FROMBLK, nucid: values.FROMNUCID }) ??
        refuse('startNotInInput', `The input does not hold ${place(FROMCP, FROMBLK, first)}`));
  if (!from && firstBlock !== 1)
    refuse('plogGap', `The input begins at block ${firstBlock} of PLOG ${first}, not at block 1`);
  const after = from?.seq ?? firstSeq - 1;
  const to =
    TOCP === undefined
      ? undefined
      : (reader.findCheckpoint({ plogNumber: last, name: TOCP, block: TOBLK, nucid: values.TONUCID }, after) ??
        refuse('endNotInInput', `The input does not hold ${place(TOCP, TOBLK, last)} after the starting point`));
  const upTo = to?.seq ?? segments.reduce((end, { lastSeq }) => Math.max(end, lastSeq), 0);
  reader.requireComplete(after, upTo);
  return { after, upTo, from: from?.checkpoint, to: to?.checkpoint };
}
