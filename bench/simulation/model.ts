import { Transaction } from '../../engine/nucleus/transaction.ts';

/** Record contents by file and ISN. */
export type Records = Map<number, Map<number, string>>;

export function cloneRecords(records: Records): Records {
  return new Map([...records].map(([file, isns]) => [file, new Map(isns)]));
}

function hashOf(file: number, isn: number, data: string | undefined): number {
  if (data === undefined) return 0;
  let hash = file * 65_599 + isn;
  for (let index = 0; index < data.length; index++) hash = Math.imul(hash ^ data.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** A sum, so that one update changes it without a pass over the rest. */
export function fingerprint(records: Records): number {
  let sum = 0;
  for (const [file, isns] of records) for (const [isn, data] of isns) sum += hashOf(file, isn, data);
  return sum;
}

export function firstDifference(expected: Records, actual: Records): string | undefined {
  for (const file of new Set([...expected.keys(), ...actual.keys()])) {
    const [wanted, found] = [expected.get(file), actual.get(file)];
    if (!wanted || !found) return `file ${file} is ${found ? 'not expected' : 'missing'}`;
    for (const isn of new Set([...wanted.keys(), ...found.keys()]))
      if (wanted.get(isn) !== found.get(isn))
        return `file ${file} ISN ${isn} is ${found.get(isn)}, not ${wanted.get(isn)}`;
  }
  return undefined;
}

/**
 * The committed records, kept apart from the engine. It hears what each user commits, and is told what each utility is
 * meant to do. It reads no save and no log.
 */
export class Model {
  /** The fingerprint of every committed state so far. */
  readonly past = new Set<number>();
  private sum = 0;

  constructor(public records: Records) {
    this.change(() => {});
  }

  change(edit: (records: Records) => unknown): void {
    edit(this.records);
    this.past.add((this.sum = fingerprint(this.records)));
  }

  replace(records: Records): void {
    this.records = cloneRecords(records);
    this.change(() => {});
  }

  /** Runs `work` while listening to the users' commits. */
  listening<Result>(work: () => Result): Result {
    const { commit } = Transaction.prototype;
    const heard = (updates: Transaction['updates']): void => this.commit(updates);
    Transaction.prototype.commit = function (this: Transaction): void {
      commit.call(this);
      heard(this.updates);
    };
    try {
      return work();
    } finally {
      Transaction.prototype.commit = commit;
    }
  }

  private commit(updates: Transaction['updates']): void {
    for (const { file, isn, after } of updates) {
      const isns = this.records.get(file);
      if (!isns) throw new Error(`A user committed to file ${file}, which should not exist`);
      this.sum += hashOf(file, isn, after?.data) - hashOf(file, isn, isns.get(isn));
      if (after) isns.set(isn, after.data);
      else isns.delete(isn);
    }
    this.past.add(this.sum);
  }
}
