import { expect, it } from 'vitest';
import { toCsv } from './csv.ts';

it.each([
  ['EMPLOYEES', '"EMPLOYEES"'],
  ['a "b", c\nd', '"a ""b"", c\nd"'],
  ['=1+1', `"'=1+1"`],
  [' @SUM(A1)', `"' @SUM(A1)"`],
  ['-2', `"'-2"`],
  ['007', `"'007"`],
  ['1E5', `"'1E5"`],
  [-2, '-2'],
  [null, ''],
])('exports %j as %s', (value, cell) => {
  expect(toCsv([{ title: 'Name', value: () => value }], [{}])).toBe(`\uFEFF"Name"\r\n${cell}\r\n`);
});
