import type { Entries } from '../entry.ts';

/** SIM-001 to 049: the site file and calls to the simulator. */
// prettier-ignore
export const SITE = {
  siteNotFound: ['SIM-001', 'The site file does not exist.', 'Check the path, or create the site with aos init.'],
  foreignSite: ['SIM-002', 'The file was not written by this product.', 'Choose a file made by aos init. The file was left as it is.'],
  newerSite: ['SIM-003', 'A later release wrote the site file.', 'Upgrade aos-console. The file was left as it is.'],
  damagedSite: ['SIM-004', 'The site file is damaged.', 'Go back to a copy of the file, or create the site again.'],
  siteExists: ['SIM-005', 'A file of that name exists.', 'Choose another name.'],
  badCall: ['SIM-006', 'A command, view or option is unknown or has a bad value.', 'Correct it as the message says.'],
  databaseNotFound: ['SIM-007', 'The site has no such database.', 'Choose one of the databases that the message lists.'],
  internalError: ['SIM-008', 'The simulator failed; this is not a mistake in your input.', 'Report it together with the job output.'],
  jobInterrupted: ['SIM-009', 'The job was cancelled, or its process died.', 'Check what the job left behind, then run it again.'],
  jobNotFound: ['SIM-010', 'The spool has no such job.', 'Choose a job from the job list.'],
  notSimulated: ['SIM-011', 'This exists in Adabas or z/OS but is not simulated. Nothing was changed.', 'Leave it out to try the rest here.'],
  faultInjected: ['SIM-012', 'A fault was injected on purpose.', 'Look at the overview to see what it did.'],
  badInput: ['SIM-013', 'The file cannot be read as text, or could be read in more than one way.', 'Save it as UTF-8, or name its encoding.'],
  overLimit: ['SIM-014', 'The input or the request is over a limit.', 'Split it, or ask for less.'],
  notSignedIn: ['SIM-030', 'The server does not know who is asking.', 'Sign in. An API client gets a token from POST /api/session.'],
  wrongPassword: ['SIM-031', 'The name or the password is wrong.', 'Try again, or have the password set with aos user password.'],
  tooManyAttempts: ['SIM-032', 'There were too many failed attempts to sign in.', 'Wait as long as the message says.'],
  roleTooLow: ['SIM-033', 'Your role does not allow this. Nothing was changed.', 'Ask someone who has the role, or have yours changed with aos user role.'],
  overCap: ['SIM-034', 'The request goes over a cap of the demo.', 'Ask for less, or delete or reset what you no longer need. A copy on your own machine has no caps.'],
  uploadsOff: ['SIM-035', 'The demo takes no uploaded sites.', 'Open the file in a copy of aos-console on your own machine.'],
  demoFull: ['SIM-036', 'Every sandbox of the demo is in use.', 'Try again in a few minutes.'],
  sandboxExpired: ['SIM-037', 'The sandbox has ended, and its sites were deleted.', 'Reload the page, or get a new token from POST /api/session.'],
  foreignRequest: ['SIM-038', 'The request names a host or an origin that the server does not answer to.', 'Use the address that the server printed. With accounts or --demo, name a public address with --origin.'],
  accountRefused: ['SIM-039', 'The account cannot be made or changed as asked.', 'Correct what the message names; aos user list shows the accounts.'],
} as const satisfies Entries;
