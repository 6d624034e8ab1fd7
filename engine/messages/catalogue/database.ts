import type { Entries } from '../entry.ts';

/** SIM-250 to 349: the database, its space and its files. */
// prettier-ignore
export const DATABASE = {
  databaseUnreadable: ['SIM-250', 'ASSO or DATA has lost its content, or a restore did not finish.', 'Format what was destroyed, then run the recovery job or a restore.'],
  notFormatted: ['SIM-251', 'The data set is not formatted.', 'Format it with ADAFRM.'],
  layoutMismatch: ['SIM-252', 'The data set is not formatted with the device type and size that are expected.', 'Correct the parameter, or format the data set to match.'],
  wrongDatabase: ['SIM-253', 'The data set belongs to another database than the job names.', 'Correct ADARUN DBID or the DD statement.'],
  databaseExists: ['SIM-254', 'The data sets hold a database.', 'Give OVERWRITE if it is to be replaced.'],
  fileNotLoaded: ['SIM-255', 'No file with that number is loaded.', 'Choose a file from the file list.'],
  fileExists: ['SIM-256', 'The file number is in use.', 'Choose a free number, or delete the file first.'],
  systemFile: ['SIM-257', 'The function does not apply to a system file.', 'Choose a user file.'],
  badPassword: ['SIM-258', 'The file is protected, and the password is missing or wrong.', "Give the file's password."],
  noSpace: ['SIM-259', 'ASSO or DATA has too little free space (response 77).', 'Delete or shrink files, or enlarge the database with ADADBS INCREASE or ADD.'],
  recordTooLong: ['SIM-260', 'A compressed record is longer than the file permits (response 49).', 'Raise MAXRECL with ADADBS MODFCB.'],
  fileInUse: ['SIM-261', 'The file is locked, or a user has an open transaction on it (response 48).', 'Unlock the file, or stop its users.'],
  badFieldDefinition: ['SIM-262', 'A field definition is not valid.', 'Correct the card.'],
  differentFdt: ['SIM-263', 'The FDT differs from the one that is required.', 'Supply the same FDT or, after DELETE KEEPFDT, give IGNFDT.'],
  isnLimit: ['SIM-264', 'The file has no ISN left.', 'Raise MAXISN, or switch on ISNREUSE.'],
  noSuchDescriptor: ['SIM-265', 'The field does not exist, or is not the descriptor that is needed.', "Look at the file's FDT."],
  fileIsLinked: ['SIM-266', 'The file is coupled, or part of an expanded file.', 'Uncouple it first, or work through the anchor file.'],
  utilityConflict: ['SIM-267', 'The DIB has an entry for a utility that did not finish.', 'Run that utility again, or clear the entry with ADADBS RESETDIB.'],
  padding: ['ERROR-114', 'A padding factor is outside 1 to 90.', 'Give a percentage from 1 to 90.'],
  defineNoFunction: ['ADADEF ERROR-121', 'ADADEF was given no function.', 'Give DEFINE or NEWWORK.'],
  defineBadDbid: ['ADADEF ERROR-122', 'The database ID is not valid.', 'Give a DBIDENT from 1 to 65535.'],
  defineNoCheckpointFile: ['ADADEF ERROR-123', 'No checkpoint file was defined.', 'Add FILE=n,CHECKPOINT.'],
  workTooSmall: ['ADADEF ERROR-125', 'WORKSIZE is below 300 blocks.', 'Give a larger WORKSIZE.'],
  defineNucleusActive: ['ADADEF ERROR-126', 'The nucleus is active.', 'End it with ADAEND.'],
  loadNoFunction: ['ADALOD ERROR-123', 'ADALOD was given no function.', 'Give LOAD.'],
  loadSeveralFunctions: ['ADALOD ERROR-124', 'ADALOD was given more than one function.', 'Give each its own step.'],
} as const satisfies Entries;
