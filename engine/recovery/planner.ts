import type { LogCopy, LogPosition, Mark, RlogEvent } from '../logs/rlog-events.ts';
import type { Generation } from '../logs/rlog.ts';
import type { MessageKey } from '../messages/index.ts';
import { writeCards } from '../syntax/cards/writer.ts';
import { planErrors, type Plan, type PlanItem, type PlanStep } from './plan.ts';
import { PlogChain, writtenAt, type Written } from './plog-chain.ts';

type EventOf<Type extends RlogEvent['type']> = Extract<RlogEvent, { type: Type }>;

/** Everything the planner may know. It reads nothing else, so it works with the database lost. */
export interface PlanInput {
  generation: Generation;
  events: RlogEvent[];
  copies: LogCopy[];
  /** PLOG blocks that ADARAI saw waiting to be copied, and that the job must therefore have. */
  expected: Written[];
  drives?: number;
}

/** Turns a generation's events into the steps that rebuild the database. */
export function planRecovery(input: PlanInput): Plan {
  return new Planner(input).plan();
}

function nucidText(nucid: number): string {
  return nucid ? ` NUCID ${nucid}` : '';
}

function checkpointItems(side: 'FROM' | 'TO', { name, block, nucid }: LogPosition): string[] {
  return [`${side}CP=${name}`, `${side}BLK=${block}`, ...(nucid ? [`${side}NUCID=${nucid}`] : [])];
}

class Planner {
  private readonly items: PlanItem[] = [];
  private readonly chain: PlogChain;
  /** How far the steps so far have brought the database. */
  private cursor: Mark;
  private reaches: Plan['reaches'] = null;
  private nucleusUp = false;
  private readonly openSessions = new Set<number>();
  private plogNumber: number | undefined;
  private awaitingRestplog: PlanStep | undefined;
  /** The last REGENERATE, if it stops at a checkpoint and so leaves open transactions in place. */
  private unfinished: { step: PlanStep; items: string[] } | undefined;

  constructor(private readonly input: PlanInput) {
    const { events, copies, expected, generation } = input;
    const [first] = events;
    const marks = [
      ...events.filter(({ type }) => type !== 'session-start'),
      ...(generation.end ? [generation.end] : []),
    ];
    this.chain = new PlogChain(
      [...(first?.type === 'save' ? first.copies : []), ...copies],
      [...marks.flatMap(writtenAt), ...expected],
    );
    this.cursor = first ?? { at: generation.startedAt, seq: 0, updateSeq: 0, checkpoint: null, nucid: null };
  }

  plan(): Plan {
    const { generation, events } = this.input;
    const [first] = events;
    const opening = first?.type === 'save' || first?.type === 'restore' ? first : null;
    if (generation.status !== 'normal')
      this.message(
        'generationNotNormal',
        `Generation ${generation.number}, from which this job was made, is ${generation.status}`,
        null,
      );
    if (opening?.type === 'save') this.restoreSave(opening);
    else if (opening) this.repeatRestore(opening);
    else this.message('noFullSave', `Generation ${generation.number} has no full save`, null);
    if (opening) this.checkCommit(opening);
    for (const event of events.slice(opening ? 1 : 0)) this.take(event);
    this.closeRestore();
    this.regenerateTo(generation.end, null);
    if (this.unfinished)
      this.unfinished.step.cards = writeCards('ADARES', 'REGENERATE', [...this.unfinished.items, 'AUTOBACKOUT']);
    this.endNucleus();
    const errors = planErrors({ items: this.items }).length;
    if (errors > 0) this.message('jobHasErrors', `The job holds ${errors} error(s)`, null);
    return { generation, base: opening, items: this.items, reaches: this.reaches };
  }

  private take(event: RlogEvent): void {
    switch (event.type) {
      case 'session-start':
        return this.startSession(event);
      case 'session-end':
        this.openSessions.delete(event.nucid ?? 0);
        return;
      case 'restplog':
        return this.takeRestplog(event);
      case 'restriction':
        return this.message('becameRestricted', `The generation became restricted here: ${event.summary}`, event.id);
      case 'utility':
        return this.takeUtility(event);
    }
  }

  private restoreSave(save: EventOf<'save'>): void {
    const drives = Math.min(this.input.drives ?? Infinity, save.parts.length);
    const inputs: PlanStep['inputs'] = {};
    save.parts.forEach((dsn, index) => (inputs[`DDREST${(index % drives) + 1}`] ??= []).push(dsn));
    const items = ['OVERWRITE', ...(drives > 1 ? [`DRIVES=${drives}`] : [])];
    const { syn1 } = save;
    const logRange = syn1 ? { after: syn1.seq - 1, upTo: save.seq } : undefined;
    if (syn1?.checkpoint && logRange) {
      items.push(`PLOGNUM=${syn1.checkpoint.plogNumber}`, `SYN1=${syn1.checkpoint.block}`);
      inputs.DDPLOG = this.copiesFor(logRange.after, logRange.upTo, save.id, syn1.checkpoint);
      this.plogNumber = syn1.checkpoint.plogNumber;
    }
    for (const nucid of save.activeNuclei) this.openSessions.add(nucid);
    const summary = `Restore the ${syn1 ? 'online' : 'offline'} save ${save.parts.join(', ')}${syn1 ? ', and apply the updates made while it ran' : ''}`;
    this.step({
      action: 'restore',
      utility: 'ADASAV',
      cards: writeCards('ADASAV', syn1 ? 'RESTONL' : 'RESTORE', items),
      inputs,
      logRange,
      summary,
      eventId: save.id,
    });
    this.reaches = save;
  }

  private repeatRestore(restore: EventOf<'restore'>): void {
    const { run, id } = restore;
    const items = [...new Set([...run.items, 'OVERWRITE'])];
    const summary = `Repeat the restore that began the generation: ${restore.summary}`;
    const step = this.step({
      action: 'restore',
      utility: 'ADASAV',
      cards: writeCards('ADASAV', run.function, items),
      inputs: { ...run.inputs },
      dbid: run.dbid,
      summary,
      eventId: id,
    });
    if (run.function === 'RESTONL') this.awaitingRestplog = step;
    this.reaches = restore;
  }

  private takeRestplog({ logs, syn1, syn2, id }: EventOf<'restplog'>): void {
    if (this.awaitingRestplog) this.awaitingRestplog.inputs.DDPLOG = logs;
    else {
      const blocks = `SYN1 PLOG block = ${syn1.block}${nucidText(syn1.nucid)}, SYN2 PLOG block = ${syn2.block}${nucidText(syn2.nucid)}`;
      this.message('strayRestplog', `RESTPLOG is out of sequence: ${blocks}`, id);
    }
    this.awaitingRestplog = undefined;
  }

  private closeRestore(): void {
    if (this.awaitingRestplog)
      this.message('noRestplog', 'No RESTPLOG entry follows the RESTONL', this.awaitingRestplog.eventId);
    this.awaitingRestplog = undefined;
  }

  private startSession({ plogNumber, nucid, id }: EventOf<'session-start'>): void {
    this.closeRestore();
    if (this.plogNumber !== undefined && plogNumber > this.plogNumber + 1) {
      this.message(
        'plogNumbersUnused',
        `PLOG numbers ${this.plogNumber + 1} to ${plogNumber - 1}${nucidText(nucid ?? 0)} were not used`,
        id,
        false,
      );
    }
    // A new session begins with autorestart, which settles every earlier one.
    if (plogNumber !== this.plogNumber) this.openSessions.clear();
    this.openSessions.add(nucid ?? 0);
    this.plogNumber = plogNumber;
  }

  private takeUtility(event: EventOf<'utility'>): void {
    const { run, replay, id, nucid } = event;
    this.closeRestore();
    if (nucid !== null && !this.openSessions.has(nucid)) {
      this.message(
        'noSessionStart',
        `${run.utility} ${run.function} ran online, but the start of that session${nucidText(nucid)} is not recorded`,
        id,
      );
      this.openSessions.add(nucid);
    }
    if (replay === 'rerun' || replay === 'rerun-offline') {
      this.regenerateTo(event, id);
      if (nucid === null && this.openSessions.size > 0) {
        this.message(
          'noSessionEnd',
          `No session end is recorded before ${run.utility} ran offline; make sure that all its PLOGs are included`,
          id,
        );
        this.openSessions.clear();
      }
      if (replay === 'rerun') this.startNucleus();
      else this.endNucleus();
      const cards = writeCards(run.utility, run.function, run.items);
      this.step({
        action: 'rerun',
        utility: run.utility,
        cards,
        inputs: run.inputs,
        summary: `Run again: ${event.summary}`,
        eventId: id,
      });
      this.reaches = event;
    }
    this.checkCommit(event);
  }

  private checkCommit({ uncommitted, summary, id }: RlogEvent): void {
    if (uncommitted)
      this.message('stepIncomplete', `The previous step is incomplete: no commit record follows "${summary}"`, id);
  }

  /** Reapplies the log from the cursor to `end`, or as far as the copies go. */
  private regenerateTo(end: Mark | null, eventId: number | null): void {
    const from = this.cursor;
    if (end) this.cursor = end;
    if (end && end.updateSeq <= from.seq) return;
    // The copy that holds the starting checkpoint is needed to find it.
    const after = from.checkpoint ? from.seq - 1 : from.seq;
    const limit = end?.seq ?? Infinity;
    const spans = this.chain.spansIn(after, limit);
    const upTo = Math.min(
      limit,
      spans.reduce((last, { lastSeq }) => Math.max(last, lastSeq), 0),
    );
    if (!end && upTo <= from.seq && this.chain.gapsIn(from.seq, limit).length === 0) return;
    const logs = this.copiesFor(after, limit, eventId, from.checkpoint);
    const numbers = [...spans, ...this.chain.gapsIn(after, limit)]
      .map(({ plogNumber }) => plogNumber)
      .sort((a, b) => a - b);
    const first = from.checkpoint?.plogNumber ?? numbers[0];
    const last = end?.checkpoint?.plogNumber ?? numbers.at(-1);
    if (first === undefined || last === undefined)
      return this.message(
        'plogNotRecorded',
        'No PLOG data set is recorded for the updates made before this point',
        eventId,
      );
    const items = [
      `FROMPLOG=${first}`,
      ...(from.checkpoint ? checkpointItems('FROM', from.checkpoint) : []),
      ...(last > first ? [`TOPLOG=${last}`] : []),
      ...(end?.checkpoint ? checkpointItems('TO', end.checkpoint) : []),
    ];
    const sessions = last > first ? `sessions ${first} to ${last}` : `session ${first}`;
    const stop = end?.checkpoint
      ? `up to checkpoint ${end.checkpoint.name} at block ${end.checkpoint.block}`
      : 'to the end of the log, and back out open transactions';
    this.startNucleus();
    const step = this.step({
      action: 'regenerate',
      utility: 'ADARES',
      cards: writeCards('ADARES', 'REGENERATE', items),
      inputs: { DDSIIN: logs },
      logRange: { after, upTo },
      summary: `Reapply the updates of ${sessions} ${stop}`,
      eventId,
    });
    this.unfinished = end?.checkpoint ? { step, items } : undefined;
    this.reaches = end ?? { at: this.input.events.at(-1)?.at ?? from.at, seq: upTo };
  }

  private copiesFor(after: number, upTo: number, eventId: number | null, start: LogPosition | null): string[] {
    for (const { plogNumber, nucid, firstBlock, lastBlock } of this.chain.gapsIn(after, upTo)) {
      const low =
        start?.plogNumber === plogNumber && start.nucid === nucid ? Math.max(firstBlock, start.block) : firstBlock;
      const blocks = `low PLOG block = ${low}${nucidText(nucid)}, high PLOG block = ${lastBlock}${nucidText(nucid)}`;
      this.message('plogNotRecorded', `No copy is recorded for PLOG number = ${plogNumber}, ${blocks}`, eventId);
    }
    return [...new Set(this.chain.spansIn(after, upTo).map(({ dsn }) => dsn))];
  }

  private startNucleus(): void {
    if (!this.nucleusUp)
      this.step({
        action: 'start',
        utility: 'ADANUC',
        cards: [],
        inputs: {},
        summary: 'Start the nucleus',
        eventId: null,
      });
    this.nucleusUp = true;
  }

  private endNucleus(): void {
    if (this.nucleusUp)
      this.step({ action: 'end', utility: 'ADADBS', cards: [], inputs: {}, summary: 'End the nucleus', eventId: null });
    this.nucleusUp = false;
  }

  private step(details: Omit<PlanStep, 'kind'>): PlanStep {
    const step: PlanStep = { kind: 'step', ...details };
    this.items.push(step);
    return step;
  }

  private message(key: MessageKey, text: string, eventId: number | null, isError = true): void {
    this.items.push({ kind: 'message', key, isError, text, eventId });
  }
}
