import type { Fdt, Field } from '../syntax/fields/fdt.ts';
import { UNICODE, wideBytes } from './wide-encodings.ts';

export type Scalar = string | number;

/**
 * A record's values by field name. A multiple-value field is an array; a field in a periodic group is an array with one
 * entry for each occurrence. An alphanumeric value holds its stored bytes, each as the character it has in code page 037.
 */
export type Fields = Record<string, Scalar | Scalar[] | Scalar[][]>;

/** A record as it lies in Data Storage. `data` is its `Fields` as JSON; `length` is what Adabas would compress it to. */
export interface StoredRecord {
  block: number;
  length: number;
  data: string;
}

const RECORD_HEADER_BYTES = 6;

export function compressedLength({ fields }: Fdt, values: Fields, fwcode = UNICODE): number {
  let length = RECORD_HEADER_BYTES;
  let inEmptyRun = false;
  for (const field of fields) {
    if (!field.format) continue;
    const value = values[field.name];
    // Neighbouring empty null-suppressed fields share one byte.
    const suppressed = !value && field.options.includes('NU');
    length += suppressed ? (inEmptyRun ? 0 : 1) : valueBytes(field, value ?? '', fwcode);
    inEmptyRun = suppressed;
  }
  return length;
}

function valueBytes(field: Field, value: Fields[string], fwcode: number): number {
  if (typeof value === 'object')
    return (value as Scalar[]).reduce<number>((sum, item) => sum + valueBytes(field, item, fwcode), 1);
  if (field.options.includes('FI')) return field.length;
  let bytes: number;
  if (typeof value === 'string') bytes = field.format === 'W' ? wideBytes(value, fwcode) : value.length;
  else if (field.format === 'P' || field.format === 'U') bytes = (String(Math.abs(value)).length >> 1) + 1;
  else bytes = field.format === 'G' ? field.length : Math.ceil(Math.log2(Math.abs(value) + 1) / 8);
  return Math.max(bytes, 1) + (bytes > 126 ? 2 : 1);
}
