import { CP037_HEX, DIFFERENCES_FROM_037 } from './ebcdic-tables.ts';

const tables = new Map<number, string[]>();

export const EBCDIC_CODE_PAGES = Object.keys(DIFFERENCES_FROM_037).map(Number);

/** The character of each of the 256 bytes, or nothing for a code page that is not single-byte EBCDIC. */
export function ebcdicTable(codePage: number): string[] | undefined {
  const differences = DIFFERENCES_FROM_037[codePage];
  if (differences === undefined) return undefined;
  let table = tables.get(codePage);
  if (!table) {
    table = (CP037_HEX.match(/../g) ?? []).map((hex) => String.fromCharCode(parseInt(hex, 16)));
    for (const [, byte = '', code = ''] of differences.matchAll(/(\w+):(\w+)/g)) {
      table[parseInt(byte, 16)] = String.fromCharCode(parseInt(code, 16));
    }
    tables.set(codePage, table);
  }
  return table;
}
