import { ebcdicTable } from '../syntax/ebcdic.ts';
import type { Fdt, FieldFormat } from '../syntax/fields/fdt.ts';
import type { Fields } from './record-format.ts';
import { inWideEncoding, SUBSTITUTE, UNICODE } from './wide-encodings.ts';

export { UNICODE };
export const DEFAULT_FACODE = 37;

/** How a file stores wide fields, and how its users send and receive them. */
export interface WideCodes {
  fwcode: number;
  uwcode: number;
}

/** Fields with the option NV are never converted. */
function convert({ fields: defined }: Fdt, fields: Fields, only: FieldFormat, each: (text: string) => string): Fields {
  const translate = (value: unknown): unknown => (Array.isArray(value) ? value.map(translate) : each(String(value)));
  const result = { ...fields };
  for (const { name, format, options } of defined) {
    if (format === only && !options.includes('NV') && name in fields)
      result[name] = translate(fields[name]) as Fields[string];
  }
  return result;
}

function translateAlpha(fdt: Fdt, fields: Fields, from: number, to: number): Fields {
  const [source, target] = [ebcdicTable(from), ebcdicTable(to)];
  if (from === to || !source || !target) return fields;
  return convert(fdt, fields, 'A', (text) =>
    [...text].map((character) => target[source.indexOf(character)] ?? SUBSTITUTE).join(''),
  );
}

/** The wide fields after they have passed through these encodings. */
export function convertWide(fdt: Fdt, fields: Fields, ...keys: number[]): Fields {
  if (keys.every((key) => key === UNICODE)) return fields;
  return convert(fdt, fields, 'W', (text) => keys.reduce(inWideEncoding, text));
}

/** What a file's stored bytes say in its alphanumeric encoding. With `wide`, what a user receives. */
export function readFields(fdt: Fdt, facode: number, stored: Fields, wide?: WideCodes): Fields {
  return convertWide(fdt, translateAlpha(fdt, stored, DEFAULT_FACODE, facode), wide?.uwcode ?? UNICODE);
}

/** The bytes that a file stores for a user's text. */
export function storeFields(fdt: Fdt, facode: number, fields: Fields, wide?: WideCodes): Fields {
  const stored = translateAlpha(fdt, fields, facode, DEFAULT_FACODE);
  return wide ? convertWide(fdt, stored, wide.uwcode, wide.fwcode) : stored;
}

/** How many characters of the record a conversion has replaced. */
export function substitutesIn(fields: Fields): number {
  return JSON.stringify(fields).split(JSON.stringify(SUBSTITUTE).slice(1, -1)).length - 1;
}
