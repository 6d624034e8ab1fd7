import type { Entries } from '../entry.ts';

/** SIM-150 to 249: JCL, input files and the catalog. */
// prettier-ignore
export const JCL = {
  jclSyntax: ['SIM-150', 'The JCL statement is not valid.', 'Correct it at the column shown.'],
  unknownProcedure: ['SIM-151', 'The procedure or include member is in neither the job nor a procedure library.', 'Correct the name, or store it as a member.'],
  unknownSymbol: ['SIM-152', 'A JCL symbol has no value.', 'Give it one on SET, PROC or EXEC.'],
  uneditedRecoveryJob: ['SIM-153', 'ADARAI wrote an error into this recovery job so that it cannot run as it is.', 'Deal with each error, then delete its lines.'],
  fragment: ['SIM-154', 'The input is only part of a job.', 'Add the JOB statement or a step before you run it.'],
  jclIgnored: ['SIM-155', 'The JCL is valid, but may not do what you expect.', 'None needed if it is what you meant.'],
  notAModel: ['SIM-156', 'The files do not describe one database and how it starts.', 'Give its start-up job, the members that the job reads, and any ADADEF or ADACMP decks.'],
  datasetNotFound: ['SIM-200', 'The data set or member is not catalogued.', 'Correct the name, or create the data set.'],
  datasetExists: ['SIM-201', 'A new data set has the name of one that is catalogued.', 'Choose another name, or use DISP=OLD.'],
  badDatasetName: ['SIM-202', 'The name is not a valid z/OS data set name.', 'Use up to 44 characters, in qualifiers of 1 to 8 that begin with a letter.'],
  wrongDatasetKind: ['SIM-203', 'The data set holds something other than what is needed.', 'Name the right data set.'],
  missingDd: ['SIM-204', 'The step lacks a DD statement that it needs.', 'Add the DD statement.'],
  datasetInUse: ['SIM-205', 'An active nucleus has the data set open.', 'End the nucleus first.'],
} as const satisfies Entries;
