import { message, type Message } from '../messages/index.ts';
import { isRefusal, refusalOf } from '../messages/refusal.ts';
import type { Store } from '../store/store.ts';
import type { CondTest, JclStep } from '../syntax/jcl/model.ts';
import type { JobMessage, JobStatus, SpooledStep } from '../system/spool.ts';
import type { Submission } from '../utilities/step.ts';
import { Allocation, type ResolvedNames } from './allocation.ts';
import { endJob } from './initiator.ts';
import type { JobTask } from './job-task.ts';
import { PROGRAMS } from './programs/index.ts';
import { ABEND, JCL_ERROR, type ProgramEnd } from './programs/program.ts';
import { StepOutput } from './step-output.ts';

const COMPARISONS: Record<CondTest['operator'], (a: number, b: number) => boolean> = {
  GT: (a, b) => a > b,
  GE: (a, b) => a >= b,
  EQ: (a, b) => a === b,
  NE: (a, b) => a !== b,
  LT: (a, b) => a < b,
  LE: (a, b) => a <= b,
};

/** One job that has its turn: runs its steps and spools each as it ends. */
export class JobRun {
  private readonly steps: Omit<SpooledStep, 'outputs' | 'messages'>[] = [];
  private readonly names: ResolvedNames = new Map();
  private readonly log: JobMessage[] = [];
  private status: JobStatus = 'ended';
  code = 0;

  constructor(
    private readonly store: Store,
    private readonly id: number,
    private readonly task: JobTask,
    private readonly submission: Submission,
    private readonly afterStep: () => void,
  ) {}

  /** A step has failed in a way that flushes the rest. */
  get hasFailed(): boolean {
    return this.status !== 'ended';
  }

  runStep(step: JclStep, jobCond: CondTest[]): void {
    const output = new StepOutput();
    const cancelled = this.hasFailed ? undefined : refusalOf(() => this.task.checkCancelled());
    if (cancelled) this.fail('interrupted', ABEND, [{ ...cancelled, severity: 'error' }]);
    if (this.hasFailed || [...jobCond, ...step.cond].some((test) => this.holds(test))) {
      return this.spool(step, { status: 'skipped', code: null, program: step.program }, output);
    }
    let allocation: Allocation | undefined;
    let end: ProgramEnd;
    try {
      allocation = new Allocation(this.store, step.dds, this.names);
      end = this.runProgram(step, allocation, output);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      end = jclError(output, error.detail);
    }
    this.store.write(() => {
      if (end.status !== 'jcl-error')
        allocation?.dispose(end.status !== 'ended', end.status === 'ended' && step.program !== 'ADARUN');
      this.task.admitUsers(false);
      this.spool(step, { ...end, program: end.program ?? step.program }, output, allocation?.spooled);
    });
    this.code = Math.max(this.code, end.code);
    if (end.status !== 'ended') this.status = end.status;
    this.afterStep();
  }

  fail(status: JobStatus, code: number, messages: JobMessage[]): void {
    this.status = status;
    this.code = Math.max(this.code, code);
    this.note(messages);
  }

  note(messages: JobMessage[]): void {
    for (const raised of messages) this.log.push(raised);
  }

  end(): void {
    this.store.write(() =>
      endJob(this.store, this.id, this.status, this.status === 'skipped' ? null : this.code, this.log),
    );
  }

  private runProgram({ program }: JclStep, allocation: Allocation, output: StepOutput): ProgramEnd {
    const { store, task, submission } = this;
    const run = Object.hasOwn(PROGRAMS, program) ? PROGRAMS[program] : undefined;
    return (
      run?.({ store, task, submission, allocation, output }) ??
      jclError(output, message('notSimulated', `Program ${program} is not simulated`))
    );
  }

  private holds({ code, operator, step }: CondTest): boolean {
    return this.steps.some(
      (earlier) =>
        earlier.code !== null && (step ?? earlier.name) === earlier.name && COMPARISONS[operator](code, earlier.code),
    );
  }

  private spool(
    { name }: JclStep,
    end: Pick<SpooledStep, 'status' | 'code' | 'program'>,
    output: StepOutput,
    sysouts = {},
  ): void {
    const { program, status, code } = end;
    const number = this.steps.push({ number: this.steps.length + 1, name, ...end });
    const outputs = JSON.stringify({ ...output.texts(), ...sysouts });
    this.store.write(() =>
      this.store.run(
        'INSERT INTO job_step VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
        this.id,
        number,
        name,
        program,
        status,
        code,
        JSON.stringify(output.messages),
        outputs,
      ),
    );
  }
}

function jclError(output: StepOutput, cause: Message): ProgramEnd {
  output.target = 'JESYSMSG';
  output.add(cause, 'error');
  return { status: 'jcl-error', code: JCL_ERROR };
}
