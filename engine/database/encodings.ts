import { ebcdicTable } from '../syntax/ebcdic.ts';
import type { Fdt } from '../syntax/fields/fdt.ts';
import type { Fields } from './record-format.ts';

export const DEFAULT_FACODE = 37;
export const UNICODE = 4095;
const SUBSTITUTE = '\x1a';

function translateAlpha(fdt: Fdt, fields: Fields, from: number, to: number): Fields {
  const [source, target] = [ebcdicTable(from), ebcdicTable(to)];
  if (from === to || !source || !target) return fields;
  const translate = (value: unknown): unknown =>
    Array.isArray(value)
      ? value.map(translate)
      : [...String(value)].map((character) => target[source.indexOf(character)] ?? SUBSTITUTE).join('');
  const result = { ...fields };
  for (const { name, format, options } of fdt.fields) {
    if (format === 'A' && !options.includes('NV') && name in fields)
      result[name] = translate(fields[name]) as Fields[string];
  }
  return result;
}

/** What a file's stored bytes say in its alphanumeric encoding. */
export function readFields(fdt: Fdt, facode: number, stored: Fields): Fields {
  return translateAlpha(fdt, stored, DEFAULT_FACODE, facode);
}

/** The bytes that a file stores for a user's text. */
export function storeFields(fdt: Fdt, facode: number, fields: Fields): Fields {
  return translateAlpha(fdt, fields, facode, DEFAULT_FACODE);
}
