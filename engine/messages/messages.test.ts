import { expect, test } from 'vitest';
import { CATALOGUES, messageEntries } from './index.ts';

const repeated = (values) => values.filter((value, index) => values.indexOf(value) !== index);

test('no key is in two catalogues, where one would hide the other', () => {
  expect(repeated(CATALOGUES.flatMap((catalogue) => Object.keys(catalogue)))).toEqual([]);
});

test('no identifier has two meanings', () => {
  expect(repeated(messageEntries().map(({ utility, id }) => `${utility} ${id}`))).toEqual([]);
});
