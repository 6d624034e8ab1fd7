import type { Card } from '../diagnostic.ts';
import { parseCond } from './conditions.ts';
import { overrideDd, toDdPart, type WrittenDd } from './dd.ts';
import type { Clause, Dd, DdPart, JclStep, Place } from './model.ts';
import type { Operand, Report } from './operands.ts';

/** One call of a procedure. The job itself is the outermost. */
export interface Level {
  /** The names of the EXEC statements that lead here. */
  path: string[];
}

export interface WrittenStep {
  name: string;
  level: Level;
  program: string;
  cond: Operand | undefined;
  clauses: Clause[];
  dds: Map<string, WrittenDd[]>;
  card: Card;
}

/** Takes the DD statements after an EXEC. After a procedure call they override, or add to, its steps. */
export class DdTarget {
  private step: WrittenStep | undefined;
  private parts: WrittenDd[] | undefined;
  private index = 0;

  /** With no steps, the DD statements are read and dropped. */
  constructor(
    private readonly steps: WrittenStep[],
    private readonly isCall: boolean,
    private readonly report: Report,
  ) {
    this.step = steps[0];
  }

  add(name: string, written: WrittenDd): void {
    if (name) this.select(name, { card: written.card, column: 3 });
    else if (this.parts) this.index++;
    else this.report('The first DD statement of a step needs a name', { card: written.card, column: 3 });
    const base = this.parts?.[this.index];
    if (this.parts) this.parts[this.index] = base ? overrideDd(base, written) : written;
  }

  private select(name: string, place: Place): void {
    const [dd = '', stepName] = name.split('.').reverse();
    [this.parts, this.index] = [[], 0];
    if (this.steps.length === 0) return;
    if (stepName !== undefined) {
      // A step of the called procedure itself comes before one of a procedure that it calls.
      const [step] = this.steps
        .filter((candidate) => candidate.name === stepName)
        .sort((a, b) => a.level.path.length - b.level.path.length);
      if (!this.isCall) return this.report(`${name} overrides a procedure, but this step calls none`, place);
      const names = this.steps.map((candidate) => candidate.name).slice(0, 10);
      if (!step) return this.report(`The procedure has no step ${stepName}; it has ${names.join(', ')}`, place);
      this.step = step;
    }
    const { dds } = this.step as WrittenStep;
    if (!dds.has(dd)) dds.set(dd, this.parts);
    else if (this.isCall) this.parts = dds.get(dd);
    else
      this.report(
        `The step already has a ${dd} DD statement, and only the first is used`,
        place,
        'jclIgnored',
        'notice',
      );
  }
}

/** A job's steps as they are read, and the references between them. */
export class StepList {
  readonly written: WrittenStep[] = [];
  /** A procedure or include group is missing, so a name that matches nothing may still be right. */
  incomplete = false;
  private temporaries = 0;

  constructor(private readonly report: Report) {}

  /** Inside a procedure a plain name is one of its own steps. The name of a call stands for all of its steps. */
  find(name: string, place: Place, level: Level, before = this.written.length): number[] {
    const earlier = this.written.slice(0, before);
    const own = earlier.findLastIndex((step) => step.level === level && step.name === name);
    const named = earlier.findLastIndex(
      (step) => fullName(step) === name || `${step.level.path.at(-1)}.${step.name}` === name,
    );
    if (own >= 0 || named >= 0) return [own >= 0 ? own : named];
    const called = earlier.flatMap((step, index) => (step.level.path.includes(name) ? [index] : []));
    if (called.length === 0 && !this.incomplete) this.report(`No earlier step is named ${name}`, place);
    return called;
  }

  finish(): JclStep[] {
    const steps: JclStep[] = [];
    const ddsByStep: Map<string, Dd>[] = [];
    for (const [index, step] of this.written.entries()) {
      const findSteps = (name: string, place: Place): number[] => this.find(name, place, step.level, index);
      const dds = new Map<string, Dd>();
      ddsByStep.push(dds);
      const referent = (reference: string, operand: Operand): DdPart | undefined => {
        const names = reference.split('.');
        const dd = names.pop() ?? '';
        const owner = names.length === 0 ? index : this.find(names.join('.'), operand, step.level, index + 1).at(-1);
        const part = ddsByStep[owner ?? -1]?.get(dd)?.parts[0];
        if (!part && owner !== undefined && !this.incomplete)
          this.report(`DSN=*.${reference} names no earlier DD statement`, operand);
        return part;
      };
      const context = { report: this.report, referent, temporaryName: () => `&&#${++this.temporaries}` };
      for (const [name, parts] of step.dds) {
        const resolved = parts.flatMap((part) => withDdname(part, step)).map((part) => toDdPart(part, context));
        dds.set(name, { name, parts: resolved });
      }
      const { program, clauses, card } = step;
      const cond = parseCond(step.cond, this.report, findSteps);
      steps.push({ name: fullName(step), program, ...cond, clauses, dds: [...dds.values()], card });
    }
    return steps;
  }
}

function fullName({ level, name }: WrittenStep): string {
  return [level.path[0], name].filter(Boolean).join('.');
}

/** DDNAME borrows another DD statement of the step, and is DUMMY without one. Each can be borrowed once. */
function withDdname(part: WrittenDd, { dds }: WrittenStep): WrittenDd[] {
  const name = part.keywords.get('DDNAME')?.value;
  if (!name) return [part];
  const borrowed = dds.get(name);
  dds.delete(name);
  return borrowed ?? [{ ...part, dummy: true }];
}
