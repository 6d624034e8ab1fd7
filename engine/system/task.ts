export interface Progress {
  label: string;
  done: number;
  total: number;
}

/**
 * What running work may ask of whoever runs it. Work always runs inside a write transaction. Each method but
 * `sliceIsDue` commits it, after which a refusal no longer undoes what came before and others may have written:
 * flush what you hold in memory first, and read it again afterwards.
 */
export interface Task {
  readonly jobName: string;
  /** The slice has run long enough. */
  sliceIsDue(): boolean;
  /** Commits, runs the copy jobs that exits have submitted, and begins the next slice. Refuses if cancelled. */
  endSlice(progress?: Progress): void;
  /** Lets other processes' users update between the slices of this step, as during an online save. */
  admitUsers(): void;
}
