import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { check, decodeInput, defineFileCards, isRefusal, modelSite } from '../index.ts';
import { parseControlCards } from '../syntax/cards/parser.ts';
import { toCards } from '../syntax/diagnostic.ts';
import { ebcdicTable } from '../syntax/ebcdic.ts';
import { parseJcl } from '../syntax/jcl/parser.ts';
import { testSite } from '../testing/test-site.ts';
import { findUtility } from '../utilities/index.ts';

const seeded = (numRuns) => ({ seed: 6, numRuns });

function refusesOrWorks(use) {
  try {
    use();
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

const jobLines = ({ file, padding, name, comment }) => [
  `//PAD      JOB (ACCT),'DBA',CLASS=A`,
  '//DBS      PROC DB=001',
  '//RUN      EXEC PGM=ADARUN',
  `//DDRLOGR1 DD DISP=SHR,   ${comment}`,
  '//            DSN=ADABAS.DB&DB..RLOGR1',
  '//         PEND',
  `//${name.padEnd(8)} EXEC DBS`,
  '//RUN.DDCARD DD *',
  'ADARUN PROG=ADADBS,DB=1',
  '//RUN.DDKARTE DD *',
  `* ${comment}`,
  `ADADBS MODFCB FILE=${file},`,
  `ADADBS        ASSOPFAC=${padding}    ${comment}`,
  `ADADBS RENAME FILE=${file},NAME='${name}'`,
];

const numbered = (lines) => lines.map((line, index) => line.padEnd(72) + String(100 * index).padStart(8, '0'));
const ebcdic = (page, text) => Buffer.from([...text].map((character) => ebcdicTable(page).indexOf(character)));

/** Changes to the cards, each of which may be combined with any way of storing them. */
const TYPINGS = {
  plain: (lines) => lines,
  'sequence numbers': numbered,
  'lower case': (lines) => lines.map((line) => line.replace(/^[^']*/, (start) => start.toLowerCase())),
  tabs: (lines) => lines.map((line) => line.replace(/ +/g, '\t')),
  'no-break spaces': (lines) => lines.map((line) => line.replaceAll(' ', '\u00a0')),
};
const curly = (lines) => lines.map((line) => line.replace(/'(.*)'/, '‘$1’'));
const STORAGES = {
  LF: (lines) => Buffer.from(lines.join('\n')),
  CR: (lines) => Buffer.from(lines.join('\r')),
  'CRLF and Ctrl-Z': (lines) => Buffer.from(`${lines.join('\r\n')}\r\n\x1a`),
  'BOM and curly quotes': (lines) => Buffer.from(`\ufeff${curly(lines).join('\n')}`),
  'UTF-16LE': (lines) => iconv.encode(lines.join('\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE without a BOM': (lines) => iconv.encode(lines.join('\n'), 'utf-16be'),
  'Windows-1252 and curly quotes': (lines) => iconv.encode(curly(lines).join('\r\n'), 'windows-1252'),
  ...Object.fromEntries(
    [37, 1047, 500, 273].flatMap((page) => [
      [`${page} in records`, (lines) => ebcdic(page, lines.map((line) => line.padEnd(80)).join(''))],
      [`${page} with NL`, (lines) => ebcdic(page, lines.join('\x85'))],
      [`${page} with LF`, (lines) => ebcdic(page, `${lines.join('\n')}\n`)],
    ]),
  ),
};

const jobs = fc
  .record({
    file: fc.constantFrom(2, 6, 203),
    padding: fc.integer({ min: 1, max: 90 }),
    name: fc.stringMatching(/^[A-Z][A-Z0-9#$]{0,7}$/),
    comment: fc.stringMatching(/^[A-Z][A-Z0-9Ä![@ ]{0,20}$/),
  })
  .map((values) => ({ ...values, lines: jobLines(values) }));

function meaning(text) {
  const {
    jobs: [job],
    diagnostics,
  } = parseJcl(toCards(text));
  const [{ name, dds }] = job.steps;
  const statements = parseControlCards(dds.at(-1).parts[0].cards, findUtility('ADADBS'));
  return {
    step: [job.name, name, dds[0].parts[0].dsn],
    errors: [...diagnostics, ...check(text).diagnostics].filter(({ severity }) => severity === 'error'),
    statements: statements.map((each) => [
      each.function.name,
      each.arguments.map(({ keyword, values }) => [keyword, values]),
    ]),
  };
}

test('a job means the same however it was typed and stored', () => {
  fc.assert(
    fc.property(jobs, ({ lines }) => {
      const expected = meaning(lines.join('\n'));
      expect(expected.errors).toEqual([]);
      for (const [typing, type] of Object.entries(TYPINGS)) {
        for (const [storage, store] of Object.entries(STORAGES))
          expect(meaning(decodeInput(store(type(lines))).text), `${typing}, ${storage}`).toEqual(expected);
      }
    }),
    seeded(12),
  );
});

test('a job has the same effect when it arrives as a string in any form', () => {
  const site = testSite();
  fc.assert(
    fc.property(jobs, fc.constantFrom(curly, ...Object.values(TYPINGS)), ({ lines, file, padding, name }, type) => {
      site.ok(`\ufeff${type(lines).join('\r\n')}\x1a`);
      expect(site.view('file', file)).toMatchObject({ assopfac: padding, name });
    }),
    seeded(25),
  );
});

test('EBCDIC whose meaning depends on the code page needs one to be named', () => {
  const bytes = ebcdic(273, "ADADBS RENAME FILE=1,NAME='GRÖSSE'".padEnd(80));
  expect(() => decodeInput(bytes)).toThrow(/line 1, column 30 .* Ö in ebcdic-273/);
  expect(decodeInput(bytes, { encoding: 'IBM-273' }).text).toContain('GRÖSSE');
});

test.each([
  [ebcdic(37, 'ADADBS RECOVER'.padEnd(130)), {}, /80-byte/],
  [Buffer.from('PK\x03\x04'), {}, /ZIP/],
  [Buffer.from('ADADBS\x00\x01 RECOVER'), {}, /line 1, column 7/],
  [Buffer.from([0x41, 0xe9]), { encoding: 'utf-8' }, /not valid UTF-8/],
  [Buffer.concat([Buffer.from('* Größe\n* '), Buffer.from([0xe9])]), {}, /except for a byte in line 2/],
  [Buffer.from('A'), { encoding: 'klingon' }, /not an encoding/],
])('unreadable input %# is refused with its cause', (bytes, options, pattern) => {
  expect(() => decodeInput(bytes, options)).toThrow(pattern);
});

test('arbitrary bytes are read or refused', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 400, size: 'max' }), (bytes) => {
      refusesOrWorks(() => check(decodeInput(bytes).text));
      expect(check(Buffer.from(bytes).toString('latin1')).diagnostics).toBeInstanceOf(Array);
    }),
    seeded(300),
  );
});

// prettier-ignore
const PIECES = [
  '\n', '\n// ', '\n//A ', ' ', ',', '=', '(', ')', "'", '&', '&&', '.', '*', '-', '/*', '//', 'A', '0', '99999999999999999999', '\t', '\x1a',
  'JOB', 'EXEC ', 'DD ', 'PROC', 'PEND', 'SET ', 'IF ', ' THEN', 'ELSE', 'ENDIF', 'INCLUDE MEMBER=', 'RC', 'COND=', 'DSN=', 'DLM=', 'DATA',
  'DDNAME=', 'DISP=', 'PGM=IDCAMS', '\n DELETE ', '\n DEFINE GDG', ' DO', "\nADACMP SUPDE='", "\nADACMP FNDEF='01,", '\n1,AA,', 'constructor', ' '.repeat(60),
];
const ORIGINALS = [
  jobLines({ file: 2, padding: 5, name: 'S', comment: '' }).join('\n'),
  '//J JOB\n//S EXEC PGM=IDCAMS\n//SYSIN DD *\n IF MAXCC = 0 THEN DELETE A.B\n// IF S.RC = 0 THEN\n//T EXEC PGM=IEFBR14\n//D DD DSN=&&T\n// ENDIF',
  "ADARUN PROG=ADANUC,DBID=5,PLOGRQ=NO\nADACMP COMPRESS FILE=3\nADACMP FNDEF='01,AA,8,A'\nADACMP SUBDE='S1=AA(1,2)'",
  '1,AA,8,A,DE ; KEY\n1,AB,PE\n2,AC,4,B\nS1=AA(1,2),AC(1,2)',
];
const damaged = fc
  .tuple(
    fc.constantFrom(...ORIGINALS),
    fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom(...PIECES)), { maxLength: 8 }),
  )
  .map(([original, edits]) =>
    edits.reduce(
      (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
      original,
    ),
  );

test('a damaged job gives diagnostics that lie within it', () => {
  fc.assert(
    fc.property(damaged, (text) => {
      for (const { line, column } of check(text).diagnostics) {
        expect(line >= 1 && line <= text.split('\n').length && column >= 1).toBe(true);
      }
      refusesOrWorks(() => defineFileCards(text, { file: 5 }));
      refusesOrWorks(() => modelSite([{ name: 'a', text }]));
    }),
    seeded(1000),
  );
});

test('a damaged job runs or is refused, and never fails inside the simulator', () => {
  const site = testSite();
  fc.assert(
    fc.property(damaged, (text) => {
      check(text, { site });
      expect(site.run(text).exitCode).not.toBe(34);
    }),
    seeded(300),
  );
});
