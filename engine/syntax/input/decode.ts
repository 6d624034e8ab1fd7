import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { refuse } from '../../messages/refusal.ts';
import { EBCDIC_CODE_PAGES } from '../ebcdic.ts';
import { requireWithinLimit, splitLines, withoutEndMark } from './clean.ts';
import { decodeEbcdic, ebcdicName, looksLikeEbcdic } from './decode-ebcdic.ts';

const ASCII_BASED = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'];
const USUAL_EBCDIC = [37, 1047, 500, 273];

/** The encodings to offer, the usual ones first. */
export const INPUT_ENCODINGS: readonly string[] = [
  ...ASCII_BASED,
  ...[...new Set([...USUAL_EBCDIC, ...EBCDIC_CODE_PAGES])].map(ebcdicName),
];

const BYTE_ORDER_MARKS = Object.entries({
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
});
const CONTAINERS: [start: RegExp, what: string][] = [
  [/^504b0304/, 'a ZIP archive or an office document'],
  [/^d0cf11e0/, 'an office document'],
  [/^7b5c727466/, 'an RTF document'],
  [/^25504446/, 'a PDF document'],
  [/^1f8b/, 'compressed with gzip'],
  [/^53514c697465/, 'an SQLite database, such as a site'],
  [/^.{4}c9d5d4d9f0f1/, 'a TSO XMIT archive'],
];

export interface DecodeOptions {
  /** One of `INPUT_ENCODINGS`, or a code page such as `273` or `IBM-1047`. Detected by default. */
  encoding?: string;
}

export interface DecodedInput {
  /** Lines end with LF. */
  text: string;
  encoding: string;
}

/** The text of a file as it arrived. Refuses with `badInput` or `overLimit`. */
export function decodeInput(input: Uint8Array, options: DecodeOptions = {}): DecodedInput {
  requireWithinLimit(input.length);
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const start = bytes.toString('hex', 0, 8);
  const container = CONTAINERS.find(([pattern]) => pattern.test(start));
  if (container) refuse('badInput', `The file is ${container[1]}, not text; save the member as plain text`);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const named = options.encoding && options.encoding !== 'auto' ? encodingNamed(options.encoding) : undefined;
  const encoding = marked ?? named ?? detect(bytes);
  const page = /^ebcdic-?(\d*)$/.exec(encoding)?.[1];
  const decoded =
    page === undefined
      ? { text: decodeAsciiBased(bytes, encoding), encoding }
      : decodeEbcdic(bytes, page === '' ? undefined : Number(page));
  const text = withoutEndMark(decoded.text);
  const lines = splitLines(text);
  requireText(lines, decoded.encoding);
  const ended = /[\r\n\u0085]$/.test(text) || (lines.length > 1 && !/[\r\n\u0085]/.test(text));
  return { text: lines.join('\n') + (ended ? '\n' : ''), encoding: decoded.encoding };
}

function encodingNamed(given: string): string {
  const name = given.toLowerCase().replace(/[-_ ]/g, '');
  const page = Number(/^(?:ebcdic|ibm|cp|ccsid)?(\d+)$/.exec(name)?.[1]);
  if (name === 'ebcdic') return name;
  if (EBCDIC_CODE_PAGES.includes(page)) return ebcdicName(page);
  if (page === 1252) return 'windows-1252';
  if (name === 'utf16') return 'utf-16le';
  return (
    ASCII_BASED.find((known) => known.replace('-', '') === name) ??
    (iconv.encodingExists(name) && !['hex', 'base64'].includes(name) ? name : undefined) ??
    refuse(
      'badInput',
      `${given.slice(0, 30)} is not an encoding; choose from ${INPUT_ENCODINGS.slice(0, 8).join(', ')}`,
    )
  );
}

function detect(bytes: Buffer): string {
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 4 && even < odd / 4) return 'utf-16le';
  if (even > sample.length / 4 && odd < even / 4) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  if (looksLikeEbcdic(sample)) return 'ebcdic';
  requireOneEncoding(bytes.toString('utf8'));
  return 'windows-1252';
}

/** Read as Windows-1252, a file that is mostly UTF-8 would have its other accents garbled. */
function requireOneEncoding(asUtf8: string): void {
  const beyondAscii = asUtf8.replace(/[\0-\x7f]+/g, '');
  const valid = beyondAscii.replaceAll('\ufffd', '').length;
  if (2 * valid < beyondAscii.length) return;
  const line = asUtf8.slice(0, asUtf8.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  refuse('badInput', `The file is UTF-8 except for a byte in line ${line}; correct that, or name the encoding`);
}

function decodeAsciiBased(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8' && !isUtf8(bytes)) refuse('badInput', 'The file is not valid UTF-8; name its encoding');
  const halfCharacter = encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  if (halfCharacter && bytes.at(-1) !== 0x1a)
    refuse('badInput', 'The file is UTF-16 but ends in the middle of a character');
  return iconv.decode(halfCharacter ? bytes.subarray(0, -1) : bytes, encoding);
}

function requireText(lines: string[], encoding: string): void {
  const control = /[\0-\x08\x0e-\x1f]/;
  const index = lines.findIndex((line) => control.test(line));
  if (index < 0) return;
  const line = lines[index] as string;
  const column = line.search(control);
  const code = line.charCodeAt(column).toString(16).toUpperCase().padStart(4, '0');
  refuse(
    'badInput',
    `The file is not text in ${encoding}: line ${index + 1}, column ${column + 1} holds the control character U+${code}`,
  );
}
