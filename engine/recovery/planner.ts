import type { EventOf, LogCopy, RlogEvent } from '../logs/rlog-events.ts';
import type { Generation } from '../logs/rlog.ts';
import { writeCards } from '../syntax/cards/writer.ts';
import { nucidText, planErrors, type Plan, type PlanStep } from './plan.ts';
import { PlogChain, writtenAt, type Written } from './plog-chain.ts';
import { eventsUpTo, type RecoveryPoint } from './points.ts';
import { needsSaveLog, restoreStep, type Opening } from './restore-step.ts';
import { Scope } from './scope.ts';
import { StepList } from './step-list.ts';

/** Everything the planner may know. It reads nothing else, so it works with the database lost. */
export interface PlanInput {
  generation: Generation;
  events: RlogEvent[];
  copies: LogCopy[];
  /** PLOG blocks that ADARAI saw waiting to be copied, and that the job must therefore have. */
  expected: Written[];
  drives?: number;
  optimize?: boolean;
  point?: RecoveryPoint;
  /** Recovers only these files, into a database that has the `loaded` ones. */
  files?: { wanted: number[]; loaded: number[]; nucleusUp: boolean };
}

export function openingOf([first]: RlogEvent[]): Opening | null {
  return first?.type === 'save' || first?.type === 'restore' ? first : null;
}

/** Turns a generation's events into the steps that rebuild the database, or some of its files. */
export function planRecovery(input: PlanInput): Plan {
  return new Planner(input).plan();
}

class Planner {
  private readonly events: RlogEvent[];
  private readonly opening: Opening | null;
  private readonly copies: LogCopy[];
  private readonly scope: Scope;
  private readonly steps: StepList;
  private readonly openSessions = new Set<number>();
  private plogNumber: number | undefined;
  private lastSessionEnd: number | undefined;
  private awaitingRestplog: PlanStep | undefined;

  constructor(private readonly input: PlanInput) {
    const { generation, point, files, optimize, expected } = input;
    const events = (this.events = point ? eventsUpTo(input.events, point) : input.events);
    const opening = (this.opening = openingOf(events));
    this.copies = [...(opening?.type === 'save' ? opening.copies : []), ...input.copies];
    if (files) this.scope = Scope.ofFiles(files.wanted, events);
    else this.scope = optimize ? Scope.optimized(opening, events) : new Scope();
    // A session that wrote nothing but its opening checkpoint holds nothing to recover.
    const marks = [...events.filter(({ type }) => type !== 'session-start'), point?.mark ?? generation.end];
    const chain = new PlogChain(this.copies, [...marks.flatMap((mark) => (mark ? writtenAt(mark) : [])), ...expected]);
    const start = events[0] ?? { at: generation.startedAt, seq: 0, updateSeq: 0, checkpoint: null, nucid: null };
    this.steps = new StepList(chain, start, this.scope.regenerateItems);
  }

  plan(): Plan {
    const { steps, opening, events } = this;
    const { generation, point, files } = this.input;
    const { number, status } = generation;
    if (status !== 'normal')
      steps.error('generationNotNormal', `Generation ${number}, from which this job was made, is ${status}`);
    if (opening) this.restore(opening);
    else steps.error('noFullSave', `Generation ${number} has no full save`);
    if (files) this.clearFiles(files);
    for (const event of events.slice(opening ? 1 : 0)) this.take(event);
    this.closeRestore();
    const end = point?.mark ?? generation.end;
    steps.regenerateTo(end, point?.event.id ?? null);
    steps.backOutOpenTransactions();
    // The users of the other files stay at work.
    if (!files?.nucleusUp) steps.setNucleus(false);
    const errors = planErrors(steps).length;
    if (errors > 0) steps.error('jobHasErrors', `The job holds ${errors} error(s)`);
    const twins = Object.fromEntries(
      [...this.copies, ...(opening?.type === 'save' ? [opening] : [])].flatMap((made) =>
        Object.entries(made.twins ?? {}),
      ),
    );
    const { items, reachedSeq } = steps;
    return {
      generation,
      base: opening,
      events: this.input.events,
      items,
      files: this.scope.only,
      end,
      reachedSeq,
      twins,
    };
  }

  private restore(opening: Opening): void {
    const step = restoreStep(opening, this.scope, this.input.drives);
    if (opening.type === 'save') {
      const { syn1, seq, id, activeNuclei } = opening;
      for (const nucid of activeNuclei) this.openSessions.add(nucid);
      this.plogNumber = syn1?.checkpoint?.plogNumber;
      if (step && syn1 && needsSaveLog(opening)) {
        step.logRange = { after: syn1.seq - 1, upTo: seq };
        step.inputs.DDPLOG = this.steps.copiesFor(syn1.seq - 1, seq, id, syn1.checkpoint);
      }
    }
    if (step) this.steps.items.push(step);
    // With no step to complete, the entry is still expected.
    if (opening.type === 'restore' && opening.run.function === 'RESTONL')
      this.awaitingRestplog = step ?? ({ inputs: {}, eventId: opening.id } as PlanStep);
    this.checkCommit(opening);
  }

  /** A file that came into being during the generation must go before its history can be repeated. */
  private clearFiles({ wanted, loaded, nucleusUp }: NonNullable<PlanInput['files']>): void {
    const { steps, opening } = this;
    const files = this.scope.only ?? [];
    const added = files.filter((file) => !wanted.includes(file));
    if (added.length > 0) steps.inform('filesAdded', `File ${added.join(', ')} is recovered as well`);
    const newer = files.filter((file) => loaded.includes(file) && !opening?.files.includes(file));
    if (nucleusUp && !files.some((file) => opening?.files.includes(file))) steps.assumeNucleusUp();
    for (const file of newer) {
      steps.setNucleus(true);
      steps.add({
        action: 'rerun',
        utility: 'ADADBS',
        cards: writeCards('ADADBS', 'DELETE', [`FILE=${file}`]),
        inputs: {},
        summary: `Delete file ${file}, which the save does not hold, so that it can be built again`,
        eventId: null,
      });
    }
  }

  private take(event: RlogEvent): void {
    switch (event.type) {
      case 'session-start':
        return this.startSession(event);
      case 'session-end':
        this.openSessions.delete(event.nucid ?? 0);
        this.lastSessionEnd = event.seq;
        return;
      case 'restplog':
        return this.takeRestplog(event);
      case 'restriction':
        return this.steps.error(
          'becameRestricted',
          `The generation became restricted here: ${event.summary}`,
          event.id,
        );
      case 'utility':
        return this.takeUtility(event);
    }
  }

  private takeRestplog({ logs, syn1, syn2, stamps, id }: EventOf<'restplog'>): void {
    const step = this.awaitingRestplog;
    this.awaitingRestplog = undefined;
    if (step) {
      step.inputs.DDPLOG = logs;
      step.stamps = { ...step.stamps, ...stamps };
      return;
    }
    const blocks = `SYN1 PLOG block = ${syn1.block}${nucidText(syn1.nucid)}, SYN2 PLOG block = ${syn2.block}${nucidText(syn2.nucid)}`;
    this.steps.error('strayRestplog', `RESTPLOG is out of sequence: ${blocks}`, id);
  }

  private closeRestore(): void {
    if (this.awaitingRestplog)
      this.steps.error('noRestplog', 'No RESTPLOG entry follows the RESTONL', this.awaitingRestplog.eventId);
    this.awaitingRestplog = undefined;
  }

  private startSession({ plogNumber, nucid, id }: EventOf<'session-start'>): void {
    this.closeRestore();
    if (this.plogNumber !== undefined && plogNumber > this.plogNumber + 1) {
      const numbers = `low PLOG number ${this.plogNumber + 1}${nucidText(nucid)}, high PLOG number ${plogNumber - 1}${nucidText(nucid)}`;
      this.steps.inform('plogNumbersUnused', `These PLOG numbers were not used: ${numbers}`, id);
    }
    this.enterSession(plogNumber, nucid ?? 0);
  }

  /** A new session begins with autorestart, which settles every earlier one. */
  private enterSession(plogNumber: number | undefined, nucid: number): void {
    if (plogNumber !== this.plogNumber) this.openSessions.clear();
    this.openSessions.add(nucid);
    this.plogNumber = plogNumber;
  }

  private takeUtility(event: EventOf<'utility'>): void {
    const { run, replay, id, nucid, deleted = [] } = event;
    this.closeRestore();
    const plogNumber = event.checkpoint?.plogNumber ?? this.plogNumber;
    if (nucid !== null && (!this.openSessions.has(nucid) || plogNumber !== this.plogNumber)) {
      const text = `${run.utility} ${run.function} ran online, but the start of that session${nucidText(nucid)} is not recorded`;
      this.steps.error('noSessionStart', text, id);
      this.enterSession(plogNumber, nucid);
    }
    if (this.input.optimize)
      for (const file of deleted) this.steps.inform('fileWasDeleted', `File ${file} deleted`, id);
    if (replay === 'rerun' || replay === 'rerun-offline') this.rerun(event);
    this.checkCommit(event);
  }

  private rerun(event: EventOf<'utility'>): void {
    const { steps } = this;
    const { run, id, nucid } = event;
    // Even for a file outside the scope, so that a narrower job never reads a copy that the verdict has not checked.
    steps.regenerateTo(event, id);
    // In a cluster, a nucleus that ends after another has crashed has repaired what that one left.
    if (nucid === null && this.openSessions.size > 0 && this.lastSessionEnd !== event.seq) {
      const text = `No session end is recorded before ${run.utility} ran offline; make sure that all its PLOGs are included`;
      steps.error('noSessionEnd', text, id);
    }
    if (nucid === null) this.openSessions.clear();
    const items = this.scope.rerunItems(event);
    if (!items) return;
    if (event.replay === 'rerun-offline') steps.setNucleus(false);
    else if (nucid !== null) steps.setNucleus(true);
    steps.add({
      action: 'rerun',
      utility: run.utility,
      cards: writeCards(run.utility, run.function, items),
      inputs: run.inputs,
      stamps: run.stamps,
      summary: `Run again: ${event.summary}`,
      eventId: id,
    });
  }

  private checkCommit({ uncommitted, summary, id }: RlogEvent): void {
    if (uncommitted)
      this.steps.error('stepIncomplete', `The previous step is incomplete: no commit record follows "${summary}"`, id);
  }
}
