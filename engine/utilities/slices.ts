import { isRefusal } from '../messages/refusal.ts';
import type { Task } from '../system/task.ts';

/** Counts a long function's work, and ends a slice whenever one is due. */
export class Pace {
  private done = 0;

  constructor(
    private readonly task: Task,
    private readonly label: string,
    private readonly total: number,
    /** Writes back what is held in memory. */
    private readonly flush: () => void = () => {},
  ) {}

  get fraction(): number {
    return this.total > 0 ? Math.min(1, this.done / this.total) : 1;
  }

  advance(units = 1): void {
    this.done += units;
    if (!this.task.sliceIsDue()) return;
    this.flush();
    this.task.endSlice({ label: this.label, done: Math.min(this.done, this.total), total: this.total });
  }
}

/** A refusal after the first slice cannot be rolled back, so `undo` takes back what was committed. An interruption leaves it. */
export function undoingOnRefusal(task: Task, work: () => void, undo: () => void): void {
  try {
    work();
  } catch (error) {
    if (isRefusal(error) && error.detail.key !== 'jobInterrupted') {
      undo();
      task.endSlice();
    }
    throw error;
  }
}
