import { HOUR_MS, type Builder } from '../builder.ts';
import { workingDay, type Drill } from './drill.ts';
import { openForUsers, recordsIntact } from './goals.ts';

export const HOURS_UNTIL_LOSS = 2 * 24 + 10;

/** An online save, two days of work, and the loss of DATA with users in mid-transaction. */
export function loseAfterOnlineSave(builder: Builder, keep: () => void): void {
  builder.run('ADASAV SAVE', { concurrent: 40 });
  workingDay(builder);
  workingDay(builder);
  builder.wait(10 * HOUR_MS);
  builder.work({ transactions: 120 });
  keep();
  builder.work({ transactions: 0, leaveOpen: 3 });
  builder.inject('destroy', 'DATA');
}

export const dataLost: Drill = {
  title: 'DATA lost',
  summary: 'A disk has failed under Data Storage. Get every committed record back.',
  brief: [
    'The volume under ADABAS.DB001.DATAR1 has failed, and the nucleus went down with it. The data set is there again on a new volume, but it is empty.',
    'The last save was taken online two days ago, and orders have come in ever since. Three users were in the middle of a transaction. Bring back all that was committed and nothing that was not, then open the database again.',
  ],
  goals: [recordsIntact('Every committed record is back'), openForUsers],
  hints: [
    'The save alone is two days old. What happened since is in the PLOGs, and the Recovery Aid knows which ones. Look at the Recovery screen.',
    'A restore needs a formatted data set. Run ADAFRM DATAFRM SIZE=8 first.',
    'ADARAI RECOVER has the last PLOG copied, and writes a job to ADABAS.DB001.RECOVER that restores the save and regenerates the rest. Run that job.',
    'The recovery job ends the nucleus when it is done. Start it with S ADANUC.',
  ],
  hours: HOURS_UNTIL_LOSS,
  incident: loseAfterOnlineSave,
};
