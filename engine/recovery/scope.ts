import type { EventOf, GenerationBase, RlogEvent } from '../logs/rlog-events.ts';
import { refuse } from '../messages/refusal.ts';
import { listItems } from '../syntax/cards/writer.ts';

type UtilityEvent = EventOf<'utility'>;

function changingEvents(events: RlogEvent[]): UtilityEvent[] {
  return events.filter((event): event is UtilityEvent => event.type === 'utility' && event.replay !== 'none');
}

/** REGENERATE and BACKOUT can be narrowed to any files; other functions are repeated whole or not at all. */
function readsLog({ run }: UtilityEvent): boolean {
  return run.utility === 'ADARES';
}

function isFileItem(item: string): boolean {
  return /^(FILE|EXCLUDE)=/.test(item);
}

function excludedBy({ run }: UtilityEvent): number[] {
  const ranges = run.items.flatMap((item) => /^EXCLUDE=(.*)/.exec(item)?.[1]?.split(',') ?? []);
  return ranges.flatMap((range) => {
    const [low = 0, high = low] = range.split('-').map(Number);
    return Array.from({ length: high - low + 1 }, (_, index) => low + index);
  });
}

/** The files that a job recovers: `only` these, or all but those `leftOut`. */
export class Scope {
  constructor(
    readonly only: number[] | null = null,
    readonly leftOut: number[] = [],
  ) {}

  /** The files asked for, and those that a logged function, such as COUPLE or RENUMBER, ties to them. */
  static ofFiles(wanted: number[], events: RlogEvent[]): Scope {
    const files = new Set(wanted);
    const ties = changingEvents(events).flatMap((event) => (readsLog(event) ? (event.ties ?? []) : [event.files]));
    for (let size = 0; size < files.size;) {
      size = files.size;
      for (const tie of ties) if (tie.some((file) => files.has(file))) for (const file of tie) files.add(file);
    }
    return new Scope([...files].sort((a, b) => a - b));
  }

  /** Leaves out the files that end up deleted, if nothing that survives depends on them. */
  static optimized(base: GenerationBase | null, events: RlogEvent[]): Scope {
    const changing = changingEvents(events);
    if (changing.some(readsLog)) return new Scope();
    const dead = new Set<number>();
    for (const { files, deleted = [] } of changing) {
      for (const file of files) dead.delete(file);
      for (const file of deleted) dead.add(file);
    }
    for (const file of base?.systemFiles ?? []) dead.delete(file);
    const binding = changing.filter(({ files, run }) => files.length > 1 || run.items.includes('KEEPFDT'));
    for (let size = Infinity; size > dead.size;) {
      size = dead.size;
      for (const { files, run } of binding)
        if (run.items.includes('KEEPFDT') || files.some((file) => !dead.has(file)))
          for (const file of files) dead.delete(file);
    }
    return new Scope(
      null,
      [...dead].sort((a, b) => a - b),
    );
  }

  get regenerateItems(): string[] {
    return this.only ? listItems('FILE', this.only) : listItems('EXCLUDE', this.leftOut);
  }

  private concerns(event: UtilityEvent): boolean {
    const { files } = event;
    if (files.length === 0) return readsLog(event) || !this.only;
    return files.some((file) => this.only?.includes(file) ?? !this.leftOut.includes(file));
  }

  /** The parameters with which to run the utility again; nothing if it did not touch these files. */
  rerunItems(event: UtilityEvent): string[] | undefined {
    const { files, run } = event;
    if (!this.concerns(event)) return undefined;
    if (!this.only || !readsLog(event)) return run.items;
    const excluded = excludedBy(event);
    const touched = this.only.filter((file) => (files.length > 0 ? files.includes(file) : !excluded.includes(file)));
    if (touched.length === 0) return undefined;
    const whole = files.length === 0 && run.function === 'BACKOUT' && !run.items.includes('CONTINUE');
    return [
      ...run.items.filter((item) => !isFileItem(item)),
      ...listItems('FILE', touched),
      ...(whole ? ['CONTINUE'] : []),
    ];
  }
}

/** Refuses a file that the database cannot have, or of which the generation knows nothing. */
export function requireKnownFiles(
  files: number[],
  maxfiles: number,
  base: GenerationBase | null,
  events: RlogEvent[],
): void {
  const tooHigh = files.find((file) => file > maxfiles);
  if (tooHigh !== undefined)
    refuse('fileNumberTooHigh', `${tooHigh} is not a valid file number: the database has MAXFILES=${maxfiles}`);
  const known = new Set([
    ...(base?.files ?? []),
    ...changingEvents(events).flatMap(({ files, ties = [] }) => [files, ...ties].flat()),
  ]);
  const unknown = files.filter((file) => !known.has(file));
  if (unknown.length > 0)
    refuse(
      'fileUnknownToRlog',
      `The recovery log holds nothing about ${unknown.map((file) => `File=${file}`).join(', ')}`,
    );
  const system = files.find((file) => base?.systemFiles.includes(file));
  if (system !== undefined) refuse('systemFile', `File ${system} is a system file; recover the whole database`);
}
