import { installationOf } from '../../database/installation.ts';
import { callCopyExit, COPY_FUNCTION } from '../../logs/copy-exit.ts';
import {
  awaitsCopy,
  freeLog,
  oldestFirst,
  uncopiedLogs,
  type LogDataset,
  type LogHeader,
  type LogKind,
} from '../../logs/log-datasets.ts';
import { moveSegments, segmentsOf } from '../../logs/log-records.ts';
import { markNow } from '../../logs/rlog-events.ts';
import { logEvent } from '../../logs/rlog-writer.ts';
import { refuse } from '../../messages/refusal.ts';
import { deviceParameter } from '../../nucleus/adarun.ts';
import { findDataset, rewriteDataset } from '../../system/catalog.ts';
import { kindOf } from '../../system/formatted-datasets.ts';
import { nextGenerationDd } from '../bare-datasets.ts';
import { defineFunction, type Step, type UtilityFunction } from '../step.ts';

/** The logs in the step's DD statements and, in a cluster, those of the other nuclei. */
function reachableLogs({ store, dds }: Step, kind: LogKind): LogDataset[] {
  const dsns = Object.entries(dds).flatMap(([name, dsn]) => (name.startsWith(`DD${kind}R`) ? [dsn] : []));
  if (dsns.length === 0) refuse('missingDd', `The step has no DD${kind}Rn DD statement`);
  const named = dsns
    .flatMap((dsn) => findDataset<LogHeader>(store, dsn) ?? [])
    .filter((log) => log.kind === kindOf(kind));
  const cluster = named.find(({ header }) => header.nucid)?.header.db;
  return cluster === undefined ? named : [...named, ...uncopiedLogs({ store, id: cluster }, kind)];
}

function copyFunction(kind: LogKind): UtilityFunction {
  return defineFunction({
    name: COPY_FUNCTION[kind],
    summary: `Copies the oldest full ${kind} to a sequential data set and frees it.`,
    parameters: { [`${kind}DEV`]: { ...deviceParameter(`The device type of the ${kind}s.`), unsimulated: 'ignored' } },
    bareDds: (context) => nextGenerationDd(context, 'DDSIAUS1', `${kind}COPY`),
    run(call) {
      const { store } = call;
      const dsn = call.output('DDSIAUS1');
      const [log] = oldestFirst(reachableLogs(call, kind).filter(awaitsCopy));
      if (!log) return call.report('nothingToCopy', `No ${kind} is waiting to be copied`, 4);
      const db = { store, id: log.header.db as number };
      const { usedBlocks: blocks = 0, nucid } = log.header;
      const spans = segmentsOf(store, log.id);
      const copy = rewriteDataset(store, dsn, kind === 'PLOG' ? 'plog-copy' : 'clog-copy', {
        dbid: installationOf(db).dbid,
        nucid,
        blocks,
      });
      moveSegments(store, log.id, copy.id);
      freeLog(store, log);
      const contents = spans
        .map(({ plogNumber, firstBlock, lastBlock }) => `PLOG ${plogNumber} blocks ${firstBlock} to ${lastBlock}`)
        .join(', ');
      const summary = `${contents || `${blocks} block(s)`}${nucid ? ` of nucleus ${nucid}` : ''} copied from ${log.dsn} to ${dsn}`;
      // Without DDRLOGR1 the copy is made but the Recovery Aid never hears of it.
      if (kind === 'PLOG' && call.hasDd('DDRLOGR1'))
        logEvent(db, { ...markNow(db), type: 'plcopy', dsn, spans, jobName: call.task.jobName, summary });
      else if (kind === 'PLOG' && installationOf(db).recoveryAid)
        call.report('missingDd', 'The step has no DDRLOGR1, so the RLOG does not record this copy', 4);
      call.print(summary);
      callCopyExit(db, kind);
    },
  });
}

export const plcopy = copyFunction('PLOG');
export const clcopy = copyFunction('CLOG');
