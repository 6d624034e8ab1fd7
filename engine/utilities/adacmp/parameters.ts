import type { Parameter, Parameters } from '../../syntax/cards/declaration.ts';
import { ignoredParameter, unsimulatedParameter } from '../parameters.ts';

export function encodingParameter(help: string): Parameter & { kind: 'number' } {
  return { kind: 'number', min: 1, max: 4095, fallback: "the input's", help };
}

export const SHARED_PARAMETERS = {
  NUMREC: { kind: 'number', min: 0, fallback: 'all', help: 'Process only this many records.' },
  LOBVALUES: ignoredParameter('text', 'Whether large objects are in the data.'),
  MAXLOGRECLEN: ignoredParameter('text', 'The buffer for a segmented record.'),
  HEADER: unsimulatedParameter('text', 'Records are segmented, each with a header.'),
  FORMAT: unsimulatedParameter('texts', 'The fields of an uncompressed record, and their order.'),
  CODE: { ...unsimulatedParameter('text', 'The cipher code.'), secret: true },
  UACODE: unsimulatedParameter('number', 'The encoding of uncompressed alphanumeric fields.'),
  UARC: unsimulatedParameter('number', 'The byte order and number formats of the uncompressed data.'),
  TZ: unsimulatedParameter('text', 'The time zone of date-time fields.'),
  DST: unsimulatedParameter('flag', 'Date-time values carry a daylight saving indicator.'),
} as const satisfies Parameters;
