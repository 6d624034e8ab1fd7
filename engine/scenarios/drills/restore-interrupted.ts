import { HOUR_MS } from '../builder.ts';
import { HOURS_UNTIL_LOSS, loseAfterOnlineSave } from './data-lost.ts';
import type { Drill } from './drill.ts';
import { openForUsers, recordsIntact } from './goals.ts';

export const restoreInterrupted: Drill = {
  title: 'RESTONL interrupted',
  summary: 'The recovery job died in the middle of its restore. Take over and finish.',
  brief: [
    'DATA was lost an hour ago. The previous shift formatted it, generated the recovery job and submitted it, and the job abended during ADASAV RESTONL.',
    'The database is half restored and no nucleus will start on it. Find out how far the restore got, and finish the recovery without losing a committed update.',
  ],
  goals: [recordsIntact('Every committed record is back'), openForUsers],
  hints: [
    'Read the output of the job RECOVER. RESTONL has two phases: it restores the save, then applies the PLOG written while the save ran. Which one failed?',
    'The save is restored, so ADASAV RESTPLOG can finish the second phase; the failed step names PLOGNUM and SYN1. That only reaches the end of the save, two days ago.',
    'The remaining steps of ADABAS.DB001.RECOVER regenerate the rest. Run them after RESTPLOG, or simply run the whole job again. To generate it afresh, give ADARAI RECOVER RELGEN=1: the restore has opened a new generation.',
    'The recovery job ends the nucleus when it is done. Start it with S ADANUC.',
  ],
  hours: HOURS_UNTIL_LOSS + 1,
  incident(builder, keep) {
    loseAfterOnlineSave(builder, keep);
    builder.wait(HOUR_MS);
    builder.run(['ADAFRM DATAFRM SIZE=8', 'ADARAI RECOVER']);
    builder.inject('interrupt', 'restplog');
    builder.failsWith('restoreInterrupted', () => builder.run(builder.get('ADABAS.DB001.RECOVER')));
  },
};
