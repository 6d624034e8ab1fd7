import { HOUR_MS } from '../builder.ts';
import { workingDay, type Drill } from './drill.ts';
import { openForUsers, recordsIntact } from './goals.ts';

export const fileDeleted: Drill = {
  title: 'A file deleted by mistake',
  summary: 'INVOICES is gone, and work on the other files went on. Bring back that file alone.',
  brief: [
    'Two hours ago a clean-up job that was meant for the test database deleted file 12, INVOICES, from this one. Nobody noticed at first, and work on the other files went on.',
    'Bring INVOICES back as it was just before it was deleted. The other files must keep everything, including the last two hours.',
  ],
  goals: [recordsIntact('INVOICES is back, and the other files have lost nothing'), openForUsers],
  hints: [
    'The usual recovery job would repeat the DELETE, and taking the whole database back to before it would lose two hours of orders. Recover the one file.',
    'ADASAV RESTORE FILES=12 brings the file back as it was saved, with the nucleus up. Its later updates are in the PLOGs, and the last of those is not copied yet: enter FEOFPL.',
    'The DELETE is in the PLOG too, so the regenerate must stop before it. Find its SYNS checkpoint in the checkpoint list, and note the PLOG number and block.',
    'ADARES REGENERATE FILE=12,FROMPLOG=p,TOCP=SYNS,TOBLK=b, with the PLOG number and block of that checkpoint. The Recovery screen writes both steps for you: give file 12, and recover to just before the DELETE.',
  ],
  hours: 24 + 12,
  incident(builder, keep) {
    workingDay(builder);
    builder.wait(10 * HOUR_MS);
    builder.work({ transactions: 120 });
    keep();
    builder.run('ADADBS DELETE FILE=12');
    builder.wait(2 * HOUR_MS);
    builder.work({ transactions: 120 });
    keep();
  },
};
