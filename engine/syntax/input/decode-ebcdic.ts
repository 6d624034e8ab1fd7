import { refuse } from '../../messages/refusal.ts';
import { ebcdicTable } from '../ebcdic.ts';
import { CARD_COLUMNS, splitLines, withoutEndMark } from './clean.ts';

const DEFAULT_PAGE = 37;
const OTHER_PAGES = [1047, 500, 273];
const LETTER_DIGIT_OR_BLANK = /[A-Za-z0-9 ]/;
/** JCL defines these by their byte, whichever glyph a country's terminal shows for it. */
const FIXED_BY_JCL = '@|¬';
const [ASCII_LINE_FEED, ASCII_END_MARK] = [0x0a, 0x1a];

const tableOf = (page: number): string[] => ebcdicTable(page) as string[];

export function ebcdicName(page: number): string {
  return `ebcdic-${String(page).padStart(3, '0')}`;
}

/** ASCII's blank, comma, slash and digits are control codes in EBCDIC, and no card does without them. */
export function looksLikeEbcdic(sample: Buffer): boolean {
  const table = tableOf(DEFAULT_PAGE);
  const share = (holds: (byte: number) => boolean): number => sample.filter(holds).length / sample.length;
  return (
    share((byte) => byte >= 0x20 && byte <= 0x39 && table[byte] !== '\n') < 0.01 &&
    share((byte) => LETTER_DIGIT_OR_BLANK.test(table[byte] as string)) > 0.2
  );
}

/** Without a page, the file is read as 037 if the choice cannot change what it means. */
export function decodeEbcdic(bytes: Buffer, page: number | undefined): { text: string; encoding: string } {
  const codes = tableOf(page ?? DEFAULT_PAGE).map((character) => character.charCodeAt(0));
  // A PC adds these two without translating them.
  for (const byte of [ASCII_LINE_FEED, ASCII_END_MARK]) codes[byte] = byte;
  const wide = Buffer.alloc(2 * bytes.length);
  bytes.forEach((byte, index) => wide.writeUInt16LE(codes[byte] as number, 2 * index));
  const text = withoutEndMark(wide.toString('utf16le'));
  const lines = splitLines(text);
  const [first = ''] = lines;
  if (lines.length === 1 && first.length > CARD_COLUMNS) {
    refuse(
      'badInput',
      `The file looks like EBCDIC, but it has no line ends and its ${first.length} bytes are not whole 80-byte records`,
    );
  }
  if (page === undefined) requireOneMeaning(lines);
  return { text, encoding: ebcdicName(page ?? DEFAULT_PAGE) };
}

function requireOneMeaning(lines: string[]): void {
  const table = tableOf(DEFAULT_PAGE);
  const variants = table.filter((character, byte) => OTHER_PAGES.some((page) => tableOf(page)[byte] !== character));
  const variant = new RegExp(`[${variants.map((character) => character.replace(/[\\\]^[]/, '\\$&')).join('')}]`, 'g');
  const delimiters = new Set<string>();
  lines.forEach((line, index) => {
    if (line.slice(0, 72).search(variant) < 0) return;
    const delimiter = /^\/\/.*\bDLM='?([^', ]{2})/i.exec(line.slice(0, CARD_COLUMNS))?.[1];
    if (delimiter) delimiters.add(delimiter);
    if (delimiter || delimiters.has(line.slice(0, 2))) return;
    const statement = withoutComment(line.slice(0, 72).replace(/\s/g, ' '));
    for (const { 0: character, index: at } of statement.matchAll(variant)) {
      if (FIXED_BY_JCL.includes(character) && line.startsWith('//')) continue;
      const byte = table.indexOf(character);
      const readings = [DEFAULT_PAGE, ...OTHER_PAGES].map((page) => `${tableOf(page)[byte]} in ${ebcdicName(page)}`);
      refuse(
        'badInput',
        `The file is EBCDIC and its code page matters: line ${index + 1}, column ${at + 1} is ${readings.join(', ')}. Choose one with --encoding`,
      );
    }
  });
}

function withoutComment(card: string): string {
  if (/^(\*|\/\/?\*|;)/.test(card)) return '';
  if (/^\/\/\S* +IF /i.test(card)) return card;
  const fields = [...card.matchAll(/(?:'[^']*'|[^ ])+/g)].slice(0, 3);
  // What a JOB statement says about the programmer changes nothing.
  const last = /^\/\/\S* +JOB /i.test(card)
    ? fields[0]
    : (fields.find(([text]) => text.includes('=')) ?? fields.at(-1));
  return last ? card.slice(0, last.index + last[0].length) : '';
}
