import { allDatabases } from '../database/installation.ts';
import { isActive } from '../nucleus/nucleus.ts';
import { Workload } from '../nucleus/workload.ts';
import type { Store } from '../store/store.ts';
import type { Task } from '../system/task.ts';
import { runExitJobs } from './submit.ts';

const SAVES = /\bADASAV +SAVE\b/i;
const RECOVERS = /\bADA(SAV +REST|RES +(REGENERATE|BACKOUT|REPAIR)|RAI +RECOVER)/i;

/** A fault, a generated recovery job, a restore or a regenerate has come since the last save. */
function recoveryMayBeUnderWay(store: Store): boolean {
  const steps = store.all<{ code: number | null; outputs: string; at: number }>(
    `SELECT job_step.code, outputs, ended_at AS at FROM job JOIN job_step ON job = id
     WHERE origin <> 'exit' AND program IN ('ADASAV', 'ADARES', 'ADARAI') ORDER BY id DESC, number DESC`,
  );
  const last = steps.find(({ code, outputs }) => RECOVERS.test(outputs) || (code === 0 && SAVES.test(outputs)));
  const lastFault = store.value<number>("SELECT max(at) FROM console WHERE message = 'faultInjected'");
  return (
    (last !== undefined && RECOVERS.test(last.outputs)) || (lastFault !== undefined && lastFault >= (last?.at ?? 0))
  );
}

/**
 * Commits a few user transactions that leave no entry in the spool, and returns how many. The users stay away while a
 * job is queued or running, and from a site that someone may be recovering.
 */
export function runTraffic(store: Store, transactions: number): number {
  // Copy jobs run within the one transaction, so that no job can start between the check and the updates.
  const task: Task = {
    jobName: 'USERS',
    sliceIsDue: () => false,
    endSlice: () => runExitJobs(store),
    admitUsers() {},
  };
  const committed = store.write(() => {
    const [db] = allDatabases(store);
    const busy = store.value('SELECT id FROM job INDEXED BY job_unfinished WHERE ended_at IS NULL') !== undefined;
    if (!db || busy || !isActive(db) || recoveryMayBeUnderWay(store)) return 0;
    const workload = new Workload(db, { transactions });
    workload.runUntil(task, transactions);
    return workload.result.committed;
  });
  runExitJobs(store);
  return committed;
}
