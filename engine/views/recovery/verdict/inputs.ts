import { installationOf, type Db } from '../../../database/installation.ts';
import { contentStamp } from '../../../database/sequential.ts';
import { LogReader } from '../../../logs/log-reader.ts';
import { refusalOf } from '../../../messages/refusal.ts';
import { planErrors, planSteps, type Plan, type PlanMessage, type PlanStep } from '../../../recovery/plan.ts';
import type { PendingCopy } from '../../../recovery/rlog-plan.ts';
import { datasetsOfKind, findDataset, type Dataset } from '../../../system/catalog.ts';
import { requireRestorable, type SavePart } from '../../../utilities/adasav/save-dataset.ts';
import { intervention, listed, loss, NOTHING, type Finding, type Limit } from './finding.ts';

/** Checks the data sets that a plan names against what they hold now. */
export class InputCheck {
  private readonly dbid: number;
  private readonly updateSeq: number;
  private readonly logs = new Map<string, Dataset<{ sequential?: boolean }>>();
  private everyLog: LogReader | undefined;

  constructor(
    private readonly db: Db,
    pending: PendingCopy[],
  ) {
    ({ dbid: this.dbid, updateSeq: this.updateSeq } = installationOf(db));
    for (const log of datasetsOfKind(db.store, 'plog-copy')) this.logs.set(log.dsn, log);
    for (const { dsn, source } of pending) this.logs.set(dsn, findDataset(db.store, source) as Dataset);
  }

  findings(plan: Plan): Finding[] {
    let seqs: Map<number, number> | undefined;
    const before = (eventId: number | null): Limit => {
      seqs ??= new Map(plan.events.map(({ id, seq }) => [id, seq]));
      return { seq: seqs.get(eventId ?? 0) ?? 0, eventId: eventId ?? 0 };
    };
    const steps = planSteps(plan).flatMap((step) => {
      const limit = (): Limit => (step.action === 'restore' ? NOTHING : before(step.eventId));
      return [...this.loggedInputs(step, plan, limit), ...this.plogInputs(step)];
    });
    const wanted = plan.end?.updateSeq ?? this.updateSeq;
    const tail =
      plan.base && plan.reachedSeq < wanted
        ? this.missingRecords(plan.reachedSeq, wanted, 'The latest updates are in no PLOG copy that the RLOG knows')
        : [];
    return [...planErrors(plan).flatMap((error) => errorFindings(error, plan, before)), ...steps, ...tail];
  }

  /** Saves, unloads and the logs of reruns must still be what they were when they were logged. */
  private loggedInputs({ stamps = {}, inputs, summary }: PlanStep, { twins }: Plan, limit: () => Limit): Finding[] {
    const { store } = this.db;
    return Object.values(inputs)
      .flat()
      .filter((dsn) => dsn in stamps)
      .flatMap((dsn) => {
        const dataset = findDataset(store, dsn);
        const intact = contentStamp(store, dsn) === stamps[dsn];
        const unusable = intact && dataset?.kind === 'save' && refusalOf(() => requireRestorable(dataset as SavePart));
        if (intact && !unusable) return [];
        const problem = unusable
          ? unusable.text
          : `${dsn} ${dataset ? 'has been overwritten since it was logged' : 'is no longer catalogued'}`;
        const text = `${problem}. It is needed to: ${summary}`;
        const twin = twins[dsn];
        return !unusable && twin && findDataset(store, twin)
          ? [intervention('inputElsewhere', `${text}. Its second copy is ${twin}`)]
          : [loss('inputLost', text, limit())];
      });
  }

  private plogInputs({ logRange, inputs, action, summary }: PlanStep): Finding[] {
    if (!logRange) return [];
    const { after, upTo } = logRange;
    const names = inputs.DDSIIN ?? inputs.DDPLOG ?? [];
    const absent = names.filter((dsn) => !this.logs.has(dsn));
    const reader = new LogReader(
      this.db.store,
      names.flatMap((dsn) => this.logs.get(dsn) ?? []),
      this.dbid,
    );
    if (absent.length === 0 && reader.missingRecords(after, upTo) === 0) return [];
    const problem =
      absent.length > 0
        ? `PLOG copy ${listed(absent)} is no longer catalogued, or is overwritten`
        : 'The PLOG copies that the RLOG knows have a gap';
    const found = this.missingRecords(
      after,
      upTo,
      `${problem}. It is needed to: ${summary}`,
      names,
      action === 'restore',
    );
    return found.map((finding) => (action === 'restore' && finding.limit ? { ...finding, limit: NOTHING } : finding));
  }

  /** Looks in every log of the site for records that the job lacks. */
  private missingRecords(
    after: number,
    upTo: number,
    problem: string,
    named: string[] = [],
    needsAll = false,
  ): Finding[] {
    const everyLog = (this.everyLog ??= new LogReader(this.db.store, [...this.logs.values()], this.dbid));
    const complete = everyLog.completeUpTo(after, upTo);
    if (complete < upTo && (needsAll || complete < this.updateSeq)) {
      const missing = everyLog.missingRecords(after, upTo);
      return [loss('updatesLost', `${problem}. ${missing} PLOG record(s) exist nowhere`, { seq: complete })];
    }
    const others = everyLog.datasetsIn(after, upTo).filter((dsn) => !named.includes(dsn));
    const sequential = others.filter((dsn) => this.logs.get(dsn)?.header.sequential);
    if (sequential.length > 0)
      return [
        intervention('sequentialLogOpen', `${problem}. The records are in the sequential PLOG ${listed(sequential)}`),
      ];
    const where =
      others.length > 0 ? `The records are in ${listed(others)}` : 'No update is missing, but the step must be edited';
    return [intervention('inputElsewhere', `${problem}. ${where}`)];
  }
}

function errorFindings(
  { key, text, eventId }: PlanMessage,
  { events }: Plan,
  before: (id: number | null) => Limit,
): Finding[] {
  if (key === 'jobHasErrors') return [];
  if (key === 'noFullSave') return [loss(key, text, NOTHING)];
  const event = key === 'becameRestricted' ? events.find(({ id }) => id === eventId) : undefined;
  if (event?.type === 'restriction' && event.losesUpdates) return [loss(key, text, before(eventId))];
  return [intervention(key, text)];
}
