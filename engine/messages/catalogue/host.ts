import type { Entries } from '../entry.ts';

/** SIM-050 to 099: failures of the machine that the simulator runs on. */
// prettier-ignore
export const HOST = {
  diskFull: ['SIM-050', 'The disk is full or failing, so the site could not be written. What had been acknowledged is safe.', 'Make room on the disk, then run the job again.'],
  siteReadOnly: ['SIM-051', 'The site file or its folder cannot be written.', 'Give yourself write permission, or work on a copy.'],
  siteBusy: ['SIM-052', 'Another process has held the site for too long.', 'Wait for it or end it, then try again.'],
} as const satisfies Entries;
