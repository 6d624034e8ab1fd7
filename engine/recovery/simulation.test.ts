import { expect, test } from 'vitest';
import { runHistory } from '../../bench/simulation/history.ts';
import { firstDifference } from '../../bench/simulation/model.ts';

test('whenever the verdict is recoverable, recovery is exact', () => {
  const histories = Array.from({ length: 60 }, (_, index) => runHistory(index + 1));
  expect(histories.filter(({ failure }) => failure)).toEqual([]);
  expect(new Set(histories.map(({ outcome }) => outcome.verdict)).size).toBe(3);
  expect(new Set(histories.map(({ kind }) => kind)).size).toBe(3);
});

test('a file job does not read a scratched copy that the database job skips', () => {
  expect(runHistory(5477).failure).toBeNull();
});

test('a seed replays its history', () => {
  expect(runHistory(7)).toEqual(runHistory(7));
});

test('the check sees a wrong, a missing and an extra record', () => {
  const records = (...entries) => new Map([[1, new Map(entries)]]);
  expect(firstDifference(records([1, 'a']), records([1, 'a']))).toBeUndefined();
  for (const other of [records([1, 'b']), records(), records([1, 'a'], [2, 'a']), new Map()])
    expect(firstDifference(records([1, 'a']), other)).toMatch(/file 1/);
});
