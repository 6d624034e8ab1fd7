import { allFcbs } from '../../engine/database/fcb.ts';
import { selectDatabase, type Db } from '../../engine/database/installation.ts';
import { allRecords } from '../../engine/database/records.ts';
import { isRefusal, type FaultName, type Site } from '../../engine/index.ts';
import { activeNuclei } from '../../engine/nucleus/nucleus.ts';
import { Random } from '../../engine/system/random.ts';
import { firstDifference, Model, type Records } from './model.ts';
import { proceduresOf, smallSite, type SiteKind } from './small-sites.ts';

const INTERNAL_ERROR = 34;
const FILE_NUMBERS = [1, 2, 3, 4, 5, 6];

/** One history's site, its model, and what has been done to them. */
export class World {
  readonly site: Site;
  readonly db: Db;
  readonly model: Model;
  readonly trace: string[] = [];
  /** What the model held when each save or unload was made, by data set name. */
  readonly snapshots = new Map<string, Records>();
  /** What the last job printed. */
  output = '';

  constructor(
    readonly random: Random,
    readonly kind: SiteKind,
  ) {
    this.site = smallSite(kind);
    this.db = selectDatabase(this.site.store);
    this.model = new Model(this.stored());
  }

  chance(probability: number): boolean {
    return this.random.fraction() < probability;
  }

  /** A user file that exists, if any does. */
  someFile(): number {
    return this.random.pick([...this.model.records.keys()]) ?? 1;
  }

  freeFile(): number {
    return this.random.pick(FILE_NUMBERS.filter((file) => !this.model.records.has(file))) ?? 7;
  }

  /** Whether it succeeded. A refusal is part of life, and must change nothing. */
  run(text: string, concurrent = 0, highest = 0): boolean {
    const { exitCode, output } = this.site.run(text, { concurrent });
    this.output = output;
    this.trace.push(`${text.startsWith('//') ? text.split(' ')[0] : text.replaceAll('\n', '; ')} -> ${exitCode}`);
    if (exitCode === INTERNAL_ERROR) throw new Error(`Internal error\n${output}`);
    return exitCode <= highest;
  }

  operate(command: string, nucid?: number): boolean {
    const { ok } = this.site.operate(command, { nucid });
    this.trace.push(`${command}${nucid ? ` on ${nucid}` : ''} -> ${ok ? 'done' : 'refused'}`);
    return ok;
  }

  inject(fault: FaultName, target?: string, nucid?: number): void {
    try {
      this.trace.push(this.site.inject(fault, target, { nucid }).text);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }

  work(leaveOpen = 0): void {
    const { committed, leftOpen } = this.site.work({ transactions: this.random.between(1, 12), leaveOpen });
    this.trace.push(`${committed} committed, ${leftOpen} left open`);
  }

  nuclei(): number[] {
    return activeNuclei(this.db).map(({ nucid }) => nucid);
  }

  start(): void {
    const active = this.nuclei();
    proceduresOf(this.kind).forEach((procedure, index) => {
      if (!active.includes(this.kind === 'cluster' ? index + 1 : 0)) this.operate(`S ${procedure}`);
    });
  }

  stop(): void {
    for (const nucid of this.nuclei()) this.operate('ADAEND', nucid || undefined);
  }

  /** The data sets of this group that the last job names in a line that matches. */
  named(line: RegExp, group: string): string[] {
    const text = this.output.split('\n').findLast((printed) => line.test(printed)) ?? '';
    return text.match(new RegExp(`[A-Z0-9.]+\\.${group}\\.G\\d+V00`, 'g')) ?? [];
  }

  stored(): Records {
    const files = allFcbs(this.db).filter(({ system }) => !system);
    return new Map(
      files.map(({ number }) => [
        number,
        new Map([...allRecords(this.db, number)].map(({ isn, data }) => [isn, data])),
      ]),
    );
  }

  requireExact(after: string): void {
    const difference = firstDifference(this.model.records, this.stored());
    if (difference) throw new Error(`After ${after}, ${difference}\n${this.output}`);
  }
}
