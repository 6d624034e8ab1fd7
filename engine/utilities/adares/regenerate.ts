import { plogCopiesDd } from '../bare-datasets.ts';
import { ignoredParameter } from '../parameters.ts';
import { Pace } from '../slices.ts';
import { defineFunction } from '../step.ts';
import { LogRun, REPLAY_PARAMETERS } from './log-input.ts';
import { forwardRange, RANGE_PARAMETERS, RANGE_RULES } from './log-range.ts';
import { Replay, stopText } from './replay.ts';

export const regenerate = defineFunction({
  name: 'REGENERATE',
  summary: 'Reapplies the updates in sequential PLOGs.',
  parameters: {
    ...RANGE_PARAMETERS,
    ...REPLAY_PARAMETERS,
    AUTOBACKOUT: { kind: 'flag', help: 'Back out the transactions that are open at TOCP.' },
    CONTINUE: ignoredParameter('flag', 'Back out open transactions of FILE, as is always done here.'),
    ALLOCATION: {
      ...ignoredParameter(
        'choice',
        'Whether an extent must get its old RABNs. Here it goes elsewhere if they are taken.',
      ),
      choices: ['FORCE', 'NOFORCE'],
    },
  },
  ...RANGE_RULES,
  atMostOne: [
    ['AUTOBACKOUT', 'NOAUTOBACKOUT'],
    ['FILE', 'EXCLUDE'],
  ],
  bareDds: (context) => plogCopiesDd(context, 'DDSIIN'),
  run(call) {
    const { task, values } = call;
    const run = new LogRun(call, 'DDSIIN');
    const range = forwardRange(run.reader, values);
    const { after, upTo, from, to } = range;
    run.begin();
    const replay = new Replay(run.db, values.FILE && new Set(values.FILE), new Set(values.EXCLUDE));
    if (from) replay.resumeAt(from);
    const pace = new Pace(task, 'PLOG records regenerated', upTo - after, () => replay.flush());
    reading: for (const window of run.reader.windows(after, upTo)) {
      for (const record of window) {
        if (record.kind === 'checkpoint' && !(to && record.seq === upTo)) replay.dropFilesOf(record.checkpoint);
        if (record.kind === 'checkpoint' && replay.dropped.has('all')) break reading;
        replay.apply(record);
      }
      pace.advance(window.length);
    }
    if (values.AUTOBACKOUT ?? !(to || values.NOAUTOBACKOUT)) replay.backOutOpenTransactions();
    const leftOpen = to ? replay.suspendAt(to) : 0;
    replay.flush();
    for (const [file, checkpoint] of replay.dropped) call.report('fileDropped', stopText(file, checkpoint), 4);
    const { updates, transactions, changes, backedOut, differing } = replay.counts;
    const summary = `${updates} update(s) of ${transactions} transaction(s) and ${changes} change(s) regenerated; ${backedOut} open transaction(s) backed out${leftOpen ? `, ${leftOpen} left open` : ''}`;
    run.end(range, differing, summary, replay.ties);
  },
});
