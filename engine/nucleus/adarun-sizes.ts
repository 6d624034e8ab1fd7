import type { Argument } from '../syntax/cards/declaration.ts';
import { problemAt } from '../syntax/cards/rules.ts';
import type { Diagnostic } from '../syntax/diagnostic.ts';
import { MISCELLANEOUS, POOL_RANGES, POOLS } from './adarun-keywords.ts';

const THREAD_BYTES = 25_000;
const SORT_OVERHEAD_BYTES = 19_968;
const ATTACHED_BUFFER_BYTES = 4096;

function bytesOf(text: string | undefined): number {
  const [, digits, suffix = ''] = /^(\d{1,15})([KMG]?)$/.exec(text ?? '') ?? [];
  return Number(digits) * 1024 ** ['', 'K', 'M', 'G'].indexOf(suffix);
}

/** Checks each pool size that the cards give against its range and against the parameters it depends on. */
export function checkPoolSizes(written: Argument[]): Diagnostic[] {
  const last = (keyword: string): Argument | undefined => written.findLast((argument) => argument.keyword === keyword);
  const valueOf = (keyword: string, fallback?: string): number => bytesOf(last(keyword)?.values[0] ?? fallback);
  const problemOf = (keyword: string, min: number, max: number): string | undefined => {
    const bytes = valueOf(keyword);
    if (Number.isNaN(bytes)) return 'a number of bytes, which may end in K, M or G';
    if (bytes < min || bytes > max) return `from ${min} to ${max}`;
    if (keyword === 'LBP' && bytes <= valueOf('LFIOP')) return 'above LFIOP';
    if (keyword === 'LWP' && bytes < valueOf('NT', MISCELLANEOUS.NT.fallback) * THREAD_BYTES)
      return `at least NT times ${THREAD_BYTES}`;
    if (keyword === 'LWP' && bytes < 2 * (valueOf('LS') + SORT_OVERHEAD_BYTES))
      return `at least twice the sum of LS and ${SORT_OVERHEAD_BYTES}`;
    if (keyword === 'LU' && bytes > valueOf('NAB', POOLS.NAB.fallback) * ATTACHED_BUFFER_BYTES)
      return `at most NAB times ${ATTACHED_BUFFER_BYTES}`;
    return undefined;
  };
  return Object.entries(POOL_RANGES).flatMap(([keyword, [min, max]]) => {
    const argument = last(keyword);
    const problem = argument?.values[0] !== undefined && problemOf(keyword, min, max);
    return argument && problem
      ? [problemAt(argument, 'badValue', `${keyword}=${argument.values[0]} must be ${problem}`)]
      : [];
  });
}
