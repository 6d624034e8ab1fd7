import { installationOf, type Db } from '../../database/installation.ts';
import { requireDd } from '../../database/layout.ts';
import { callCopyExit } from '../../logs/copy-exit.ts';
import { awaitsCopy, uncopiedLogs } from '../../logs/log-datasets.ts';
import { refuse } from '../../messages/refusal.ts';
import { withSession } from '../../nucleus/session.ts';
import { activeNuclei, hasCopyExit, isActive } from '../../nucleus/nucleus.ts';
import { jobText, writeJob } from '../../recovery/job-writer.ts';
import { planSteps } from '../../recovery/plan.ts';
import { pendingCopies, planFromRlog, selectGeneration } from '../../recovery/rlog-plan.ts';
import { parseSkeleton } from '../../recovery/skeleton.ts';
import { ddStatement } from '../../syntax/jcl/writer.ts';
import { advanceClock } from '../../system/clock.ts';
import { yesNoParameter } from '../parameters.ts';
import { defineFunction, type Step } from '../step.ts';
import { openRlog } from './step-rlog.ts';

const COPY_WAIT_MS = 100_000;

export const recover = defineFunction({
  name: 'RECOVER',
  summary: 'Writes the job that recovers the database from a generation.',
  parameters: {
    RELGEN: {
      kind: 'number',
      min: 0,
      max: 31,
      fallback: '0',
      error: 'badRelgen',
      help: 'The generation, counted back from the current one.',
    },
    DRIVES: { kind: 'number', min: 1, max: 8, fallback: "the save's", help: 'How many drives the restore uses.' },
    FEOFPL: yesNoParameter('Have the last PLOG copied first.', 'YES'),
  },
  bareDds: ({ prefix }) => [
    ...ddStatement('DDJCLIN', `${prefix}.SKELETON`),
    ...ddStatement('DDJCLOUT', `${prefix}.RECOVER`, '(MOD,CATLG)'),
  ],
  run(call) {
    const { RELGEN: relgen, DRIVES: drives, FEOFPL } = call.values;
    const { db, rlog } = openRlog(call);
    const skeleton = parseSkeleton(call.readText('DDJCLIN'));
    if (!call.hasDd('DDJCLOUT')) requireDd(call.dds, 'DDJCLOUT');
    selectGeneration(db, rlog, relgen);
    const expected = FEOFPL === 'NO' ? [] : pendingCopies(db).flatMap(({ spans }) => spans);
    if (FEOFPL !== 'NO') copyLastLogs(call, db);
    const plan = planFromRlog(db, { relgen, drives }, { expected });
    const { dbid, updateSeq } = installationOf(db);
    call.writeText('DDJCLOUT', jobText(writeJob(plan, skeleton, dbid)));
    for (const item of plan.items) if (item.kind === 'message') call.report(item.key, item.text, item.isError ? 8 : 0);
    if (plan.reaches && plan.reaches.seq < (plan.generation.end?.updateSeq ?? updateSeq)) {
      call.report('plogLeftOut', 'The last updates are in no recorded PLOG copy, so the job does not recover them');
    }
    call.print(`Recovery job of ${planSteps(plan).length} step(s) written for generation ${plan.generation.number}`);
  },
});

/** Closes the PLOGs that are being written, and waits for the exit's copies. */
function copyLastLogs({ store, task, adarun, dds }: Step, db: Db): void {
  if (pendingCopies(db).length === 0) return;
  requireDd(dds, 'DDPLOGR1', 'FEOFPL=YES needs the PLOGs');
  const copy = (): void => {
    callCopyExit(db, 'PLOG', hasCopyExit(adarun));
    task.endSlice();
  };
  // First what is full already, so that there is a free log to switch to.
  copy();
  const writing = activeNuclei(db).filter(({ plog }) => plog?.ring?.usedBlocks);
  const switched = withSession(db, (session) => writing.every(({ nucid }) => session.member(nucid).plog?.switchLog()));
  copy();
  const waiting = uncopiedLogs(db, 'PLOG')
    .filter(awaitsCopy)
    .map(({ dsn }) => dsn);
  if (switched && waiting.length === 0) return;
  advanceClock(store, COPY_WAIT_MS);
  task.endSlice();
  refuse(
    isActive(db) ? 'copyTimeoutUp' : 'copyTimeoutDown',
    `ADARES PLCOPY was not acknowledged for ${waiting.join(', ') || 'the current PLOG'}`,
  );
}
