import iconv from 'iconv-lite';
import { ebcdicTable } from '../syntax/ebcdic.ts';
import { encodingOf } from './encoding-keys.ts';

export const UNICODE = 4095;
export const SUBSTITUTE = '\x1a';
const UTF_8 = 4091;
const SHIFT_BYTES = 2;

/** The PC encoding with the same repertoire. A host's double-byte set is taken to hold what its PC counterpart does. */
// prettier-ignore
const REPERTOIRES: Partial<Record<number, string>> = {
  367: 'ascii', 437: 'cp437', 819: 'latin1', 850: 'cp850', 912: 'iso-8859-2', 923: 'iso-8859-15', 1252: 'cp1252',
  300: 'cp932', 301: 'cp932', 932: 'cp932', 3026: 'cp932', 3035: 'cp932', 3396: 'cp932',
  835: 'cp950', 937: 'cp950', 950: 'cp950', 837: 'gb2312', 935: 'gb2312',
};

const widths = new Map<string, number>();

/** The bytes that a character takes in an encoding other than Unicode; 0 if it has no such character. */
function widthOf(character: string, key: number): number {
  let width = widths.get(key + character);
  if (width === undefined) {
    const repertoire = REPERTOIRES[key];
    if (repertoire) {
      const bytes = iconv.encode(character, repertoire);
      width = iconv.decode(bytes, repertoire) === character ? bytes.length : 0;
    } else width = Number(ebcdicTable(key)?.includes(character) ?? false);
    widths.set(key + character, width);
  }
  return width;
}

/** The text as the encoding can hold it: any other character becomes the substitute. */
export function inWideEncoding(text: string, key: number): string {
  if (key === UNICODE || key === UTF_8) return text;
  return [...text].map((character) => (widthOf(character, key) > 0 ? character : SUBSTITUTE)).join('');
}

export function wideBytes(text: string, key: number): number {
  if (key === UTF_8) return Buffer.byteLength(text);
  const kind = key === UNICODE ? 'unicode' : encodingOf(key)?.kind;
  if (kind === 'unicode' || kind === 'double-byte') return 2 * text.length;
  let [bytes, previous] = [0, 1];
  for (const character of text) {
    const width = widthOf(character, key) || 1;
    // Mixed EBCDIC puts a shift byte before and after each run of double-byte characters.
    bytes += width + (kind === 'mixed' && width > previous ? SHIFT_BYTES : 0);
    previous = width;
  }
  return bytes;
}
