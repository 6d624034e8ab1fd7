import { generationBlocks } from '../../logs/rlog-writer.ts';
import { generationEvents, rlogGenerations } from '../../logs/rlog.ts';
import { refuse } from '../../messages/refusal.ts';
import { selectGeneration } from '../../recovery/rlog-plan.ts';
import { timestamp } from '../../system/clock.ts';
import { yesNoParameter } from '../parameters.ts';
import { defineFunction } from '../step.ts';
import { openRlog } from './step-rlog.ts';

export const list = defineFunction({
  name: 'LIST',
  summary: 'Prints what the RLOG holds.',
  parameters: {
    GENS: yesNoParameter('List the generations as well as the control information.', 'YES'),
    RELGEN: { kind: 'text', fallback: 'all', help: 'One generation, counted back from 0, or a range such as 3-1.' },
  },
  run(call) {
    const { store, values, print } = call;
    const { db, rlog } = openRlog(call);
    const { state, mingens = 0, blocks, device } = rlog.header;
    const count = rlogGenerations(store, rlog).length;
    const [, high, low = high] = /^(\d+)(?:-(\d+))?$/.exec(values.RELGEN ?? `${count - 1}-0`) ?? [];
    if (high === undefined || Number(high) >= mingens)
      refuse('badRelgen', `RELGEN=${values.RELGEN} must be from 0 to ${mingens - 1}, or a range such as 3-1`);
    print(`RLOG ${rlog.dsn}: ${state}, ${blocks} blocks on ${device}, MINGENS=${mingens}, ${count} generation(s)`);
    if (values.GENS === 'NO') return;
    for (let relgen = Math.min(Number(high), count - 1); relgen >= Math.min(Number(low), Number(high)); relgen--) {
      const generation = selectGeneration(db, rlog, relgen);
      const { number, status, startedAt, end } = generation;
      print(
        '',
        `GENERATION ${number} (RELGEN=${relgen}) ${status}, ${generationBlocks(rlog, generation)} block(s), ${timestamp(startedAt)} to ${end ? timestamp(end.at) : 'now'} UTC`,
      );
      for (const { at, type, jobName, summary, checkpoint } of generationEvents(store, rlog, number)) {
        print(`*** ${timestamp(at)}  ${type.toUpperCase().padEnd(13)} ${jobName.padEnd(8)} ${summary}`);
        if (checkpoint)
          print(`    ${checkpoint.name} PLOG NUMBER = ${checkpoint.plogNumber}, BLOCK NUMBER = ${checkpoint.block}`);
      }
    }
  },
});
