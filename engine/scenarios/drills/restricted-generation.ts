import { HOUR_MS } from '../builder.ts';
import type { Drill } from './drill.ts';
import { openForUsers, recordsIntact, recoverable } from './goals.ts';

export const restrictedGeneration: Drill = {
  title: 'A restricted generation',
  summary: 'Nothing is lost yet, but the Recovery Aid could not bring it back. Find out why, and fix it.',
  brief: [
    'The database is up and the users are content, but the Recovery Aid calls the current generation restricted. If a disk failed now, its recovery job would not run.',
    'Find out what happened during the night. Make the database recoverable again, and keep every update made since.',
  ],
  goals: [recoverable, openForUsers, recordsIntact('Every committed record is still there')],
  hints: [
    'The Generations screen, or ADARAI LIST, shows where the restriction began. Then look at the PPT: what is the nucleus writing?',
    'The nucleus was restarted without a PLOG for a batch run, and is still running that way. Those updates are in no log, so any restore would lose them. Only a new save protects them.',
    'An online save needs a PLOG. Enter ADAEND, run ADASAV SAVE, and start the usual procedure with S ADANUC.',
  ],
  hours: 9,
  incident(builder, keep) {
    builder.operate('ADAEND');
    builder.run('ADARUN PROG=ADANUC,PLOGRQ=NO');
    builder.work({ transactions: 300 });
    builder.wait(9 * HOUR_MS);
    builder.work({ transactions: 80 });
    keep();
  },
};
