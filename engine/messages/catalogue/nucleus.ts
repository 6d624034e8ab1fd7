import type { Entries } from '../entry.ts';

/** SIM-350 to 449: the nucleus, its logs and its users. */
// prettier-ignore
export const NUCLEUS = {
  nucleusInactive: ['SIM-350', 'The nucleus is not active (response 148).', 'Start it with S ADANUC.'],
  nucleusActive: ['SIM-351', 'The nucleus is active, and this needs it to be down.', 'End it with ADAEND.'],
  startRefused: ['SIM-352', 'The ADARUN parameters or the start-up JCL do not allow the nucleus to start.', 'Correct them as the message says, then start it again.'],
  autorestartPending: ['SIM-353', 'The last session ended abnormally and has not been repaired.', 'Start the nucleus so that autorestart runs, then end it with ADAEND.'],
  workLost: ['SIM-354', 'Autorestart is pending, but WORK no longer holds what it needs.', 'Run the recovery job.'],
  plogsFull: ['SIM-355', 'Every PLOG is full, so updates wait.', 'Copy a PLOG with ADARES PLCOPY, or get the copy exit working.'],
  plogOverwritten: ['SIM-356', 'A PLOG that was never copied is being overwritten. Its updates are lost to recovery.', 'Save the database now, and run the nucleus with a copy exit.'],
  plogSwitched: ['SIM-357', 'The nucleus has moved on to another PLOG.', 'None needed.'],
  copySubmitted: ['SIM-358', 'The copy exit has submitted a job for a full log.', 'None needed.'],
  sessionEnded: ['SIM-359', 'The nucleus session has ended.', 'Start it again with S ADANUC.'],
  sessionCrashed: ['SIM-360', 'The nucleus ended abnormally. Autorestart is pending.', 'Start it again with S ADANUC, or recover the database if a data set was lost.'],
  autorestart: ['SIM-361', 'Autorestart backed out the transactions that were open.', 'None needed.'],
  unknownCommand: ['SIM-362', 'The operator command is unknown or has a bad value.', 'Correct it; the message suggests the nearest.'],
  usersRefused: ['SIM-363', 'Users cannot update the database.', 'Lift the lock or the restriction that the message names.'],
  noCopyExit: ['SIM-364', 'Multiple logs are in use without a copy exit.', 'Add UEX12, or copy each full log yourself.'],
  staleWork: ['PARM-ERROR 72', 'WORK still holds a session that the restored database does not know.', 'Format WORK, or restore again with DDWORKR1 in the job.'],
  readonlyCluster: ['PARM-ERROR 71', 'A cluster nucleus cannot be read-only.', 'Remove READONLY=YES.'],
  nucleusUp: ['ADAN01', 'The nucleus is active.', 'None needed.'],
  protectionLogState: ['ADAN02', 'Says whether the session writes a protection log.', 'Updates made without one cannot be recovered.'],
  comingUp: ['ADAN03', 'The nucleus is starting.', 'None needed.'],
  commandEcho: ['ADAI29', 'An operator command was entered.', 'None needed.'],
  commandDone: ['ADAN41', 'The operator command is complete.', 'None needed.'],
  notExecutable: ['ADAN46', 'The command cannot be carried out now.', 'Remove the cause that the message names.'],
  clogSwitched: ['ADAL03', 'The nucleus has moved on to another CLOG.', 'None needed.'],
  clogOverwritten: ['ADAL04', 'A CLOG that was never copied is being overwritten.', 'Copy full CLOGs with ADARES CLCOPY.'],
} as const satisfies Entries;
