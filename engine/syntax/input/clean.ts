import { refuse } from '../../messages/refusal.ts';

export const MOST_INPUT_BYTES = 10 * 1024 * 1024;
export const CARD_COLUMNS = 80;

const TAB_STOP = 8;
const LAST_COLUMN = 72;
const LAST_CONTINUATION_COLUMN = 16;
const INVISIBLE = /[\ufeff\u200b-\u200f\u2060\u00ad\f]/g;
const OTHER_BLANKS = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
const LINE_END = /\r+\n|[\r\n\u0085\u2028\u2029]/;
/** A value in straight apostrophes is the user's own text; elsewhere these marks are a word processor's doing. */
const QUOTED_OR_TYPOGRAPHY = /'[^']*'|([\u2018-\u201b\u2032])|([\u201c-\u201e])|[\u2010-\u2014\u2212]/g;

export function requireWithinLimit(bytes: number, what = 'The input'): void {
  if (bytes > MOST_INPUT_BYTES) refuse('overLimit', `${what} is over the limit of 10 MB (${MOST_INPUT_BYTES} bytes)`);
}

/** Counts characters, so that a file within the limit stays within it in whichever encoding it came. */
export function requireTextWithinLimit(text: string, what?: string): void {
  // Records of 80 bytes gain a line end each when they are decoded.
  const added = text[CARD_COLUMNS] === '\n' ? Math.ceil(text.length / (CARD_COLUMNS + 1)) : 0;
  requireWithinLimit(text.length - added, what);
}

/** Drops what a transfer leaves after the last line: Ctrl-Z and NUL padding. */
export function withoutEndMark(text: string): string {
  let end = text.length;
  for (let index = end - 1; index >= 0 && '\x1a\0\r\n'.includes(text.charAt(index)); index--) {
    if (text[index] === '\x1a' || text[index] === '\0') end = index;
  }
  return text.slice(0, end);
}

export function splitLines(text: string): string[] {
  // A long run of lone CRs would make the pattern for CR CR LF quadratic.
  const lines = text.split(text.includes('\r\r\r') ? /\r\n|[\r\n\u0085\u2028\u2029]/ : LINE_END);
  if (lines.at(-1) === '') lines.pop();
  const [only = ''] = lines;
  const isRecords = lines.length === 1 && only.length > CARD_COLUMNS && only.length % CARD_COLUMNS === 0;
  return isRecords ? (only.match(/.{80}/gs) ?? []) : lines;
}

/** The lines of the text as z/OS would hold them, whichever editor or document they came through. */
export function cleanLines(text: string): string[] {
  const lines = splitLines(withoutEndMark(text).replace(INVISIBLE, ''));
  return /[\t\u00a0-\uffff]/.test(text) ? lines.map(cleanLine) : lines;
}

export function cleanText(text: string): string {
  return cleanLines(text).join('\n') + (/[\r\n]$/.test(text) ? '\n' : '');
}

function cleanLine(line: string): string {
  const plain = line
    .replace(OTHER_BLANKS, ' ')
    .replace(QUOTED_OR_TYPOGRAPHY, (found, single, double) =>
      found.startsWith("'") ? found : single ? "'" : double ? '"' : '-',
    );
  return plain.includes('\t') ? withoutTabs(plain) : plain;
}

/** Tab stops are every 8 columns, unless that pushes text out of the columns where it counts. */
function withoutTabs(line: string): string {
  if (line.length > CARD_COLUMNS) return line.replaceAll('\t', ' ');
  const expanded = line
    .split('\t')
    .reduce((done, next) => done.padEnd(done.length + TAB_STOP - (done.length % TAB_STOP)) + next)
    .trimEnd();
  const sequence = /^\w{0,5}\d{3,8}$/.exec(expanded.slice(LAST_COLUMN))?.[0] ?? '';
  if (expanded.length >= LAST_COLUMN && !sequence) return line.replaceAll('\t', ' ');
  const statement = expanded
    .slice(0, LAST_COLUMN)
    .replace(/^\/\/ {14,}(?=\S)/, '//'.padEnd(LAST_CONTINUATION_COLUMN - 1));
  return sequence ? statement.padEnd(LAST_COLUMN) + sequence : statement;
}
