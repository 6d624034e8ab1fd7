import { addDibEntry, removeDibEntry } from '../../database/dib.ts';
import { fileNumbers } from '../../database/fcb.ts';
import { LogReader } from '../../logs/log-reader.ts';
import { refuse } from '../../messages/refusal.ts';
import { reachNucleus, requireNoUsers, requireUpdatable } from '../access.ts';
import { plogCopiesDd } from '../bare-datasets.ts';
import { recordRun } from '../logging.ts';
import { fileListParameter } from '../parameters.ts';
import { Pace } from '../slices.ts';
import { defineFunction } from '../step.ts';
import { RANGE_PARAMETERS, RANGE_RULES, resolveRange } from './log-range.ts';
import { Replay } from './replay.ts';

export const regenerate = defineFunction({
  name: 'REGENERATE',
  summary: 'Reapplies the updates in sequential PLOGs.',
  parameters: {
    ...RANGE_PARAMETERS,
    FILE: { ...fileListParameter('Regenerate only these files.'), aliases: ['FILES'] },
    EXCLUDE: fileListParameter('Leave out these files.'),
    AUTOBACKOUT: { kind: 'flag', help: 'Back out the transactions that are open at TOCP.' },
    NOAUTOBACKOUT: { kind: 'flag', help: 'Leave the transactions that are open at the end of the log.' },
    PLOGDBID: {
      kind: 'number',
      min: 1,
      max: 65_535,
      fallback: 'ADARUN DBID',
      help: 'The database that wrote the PLOG.',
    },
  },
  ...RANGE_RULES,
  atMostOne: [
    ['AUTOBACKOUT', 'NOAUTOBACKOUT'],
    ['FILE', 'EXCLUDE'],
  ],
  bareDds: (context) => plogCopiesDd(context, 'DDSIIN'),
  run(call) {
    const { store, task, values } = call;
    const db = requireUpdatable(call, reachNucleus(call));
    const logs = call.inputs('DDSIIN');
    const stray = logs.find(({ kind }) => kind !== 'plog-copy');
    if (stray)
      refuse('wrongDatasetKind', `${stray.dsn} is of kind ${stray.kind}; REGENERATE reads only sequential PLOGs`);
    const reader = new LogReader(store, logs, values.PLOGDBID ?? call.adarun.DBID ?? 1);
    const { after, upTo, from, to } = resolveRange(reader, values);
    for (const file of values.FILE ?? fileNumbers(db)) requireNoUsers(db, file);

    const dib = addDibEntry(db, { jobName: task.jobName, utility: 'ADARES', files: values.FILE ?? [] });
    const replay = new Replay(db, values.FILE && new Set(values.FILE), new Set(values.EXCLUDE));
    if (from) replay.resumeAt(from);
    const pace = new Pace(task, 'PLOG records regenerated', upTo - after, () => replay.flush());
    reading: for (const window of reader.windows(after, upTo)) {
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
    removeDibEntry(db, dib);

    const { updates, transactions, changes, backedOut, differing } = replay.counts;
    for (const [file, { text, plogNumber, block }] of replay.dropped) {
      call.report(
        'fileDropped',
        `${file === 'all' ? 'The database' : `File ${file}`} stops at SYNP, block ${block} of PLOG ${plogNumber}: ${text}`,
        4,
      );
    }
    if (differing > 0)
      call.report(
        'imagesDiffer',
        `${differing} record(s) did not match their before image, or their file is not loaded`,
        4,
      );
    const summary = `${updates} update(s) of ${transactions} transaction(s) and ${changes} change(s) regenerated; ${backedOut} open transaction(s) backed out${leftOpen ? `, ${leftOpen} left open` : ''}`;
    recordRun(call, db, { summary, replay: 'rerun', files: values.FILE ?? 'all', inputDds: ['DDSIIN'] });
  },
});
