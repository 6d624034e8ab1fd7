import type { Store } from '../../store/store.ts';
import type { StepStatus } from '../../system/spool.ts';
import type { Task } from '../../system/task.ts';
import type { Submission } from '../../utilities/step.ts';
import type { Allocation } from '../allocation.ts';
import type { StepOutput } from '../step-output.ts';

export const JCL_ERROR = 12;
export const NOT_COMPLETED = 20;
export const ABEND_WITH_DUMP = 34;
export const ABEND = 35;

/** What a program named on EXEC works with. It is called outside any transaction. */
export interface ProgramContext {
  store: Store;
  task: Task;
  submission: Submission;
  allocation: Allocation;
  output: StepOutput;
}

export interface ProgramEnd {
  status: StepStatus;
  code: number;
  /** What really ran, when that is not the name on EXEC. */
  program?: string;
}

export type Program = (context: ProgramContext) => ProgramEnd;
