import type { Entries } from '../entry.ts';

/** SIM-450 to 549: database services. */
// prettier-ignore
export const ADADBS = {
  badFileNumber: ['ADADBS ERROR-122', 'The file number is missing or not valid.', 'Give the number of a loaded file.'],
  limitAdjusted: ['SIM-450', 'An extent limit was raised to its minimum, or lifted because it was left out.', 'Repeat the limits you want to keep in each MODFCB.'],
  badMaxrecl: ['SIM-451', 'MAXRECL is below the longest record, or above what a block holds.', 'Give a value in the range shown.'],
} as const satisfies Entries;
