import { refuse } from '../../messages/refusal.ts';
import { activeDatabase } from '../../nucleus/nucleus.ts';
import { advanceClock } from '../../system/clock.ts';
import { defineFunction } from '../step.ts';

const TRIES = 10;
const PAUSE_MS = 10_000;

export const chkdb = defineFunction({
  name: 'CHKDB',
  summary: 'Checks that the nucleus is active, or that it is not.',
  parameters: {
    ACTIVE: { kind: 'flag', help: 'The nucleus must be active. This is the default.' },
    INACTIVE: { kind: 'flag', help: 'The nucleus must be down.' },
  },
  atMostOne: [['ACTIVE', 'INACTIVE']],
  run({ store, adarun: { DBID = 1 }, values, task, print }) {
    const active = activeDatabase(store, DBID) !== undefined;
    if (active !== Boolean(values.INACTIVE))
      return print(`The nucleus of database ${DBID} is ${active ? 'active' : 'not active'}`);
    // No other job runs meanwhile, so every further try gets the same answer.
    advanceClock(store, TRIES * PAUSE_MS);
    task.endSlice();
    refuse(
      'unexpectedResponse',
      `After ${TRIES} tries the nucleus still returned response ${active ? 0 : 148}, subcode 0`,
    );
  },
});
