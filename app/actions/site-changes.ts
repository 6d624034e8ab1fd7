'use server';
import type { Message, OperatorResult } from '@/engine/index.ts';
import type { Outcome, Target } from '@/lib/outcome.ts';
import { attempt } from '@/lib/server/attempt.ts';
import type { CommandInput, FaultInput, JobInput, TextInput, WorkInput } from '@/lib/server/schemas.ts';
import { cancelJob, enterCommand, injectFault, putText, startWork, submitJob } from '@/lib/server/site-changes.ts';

export async function submitJobAction(target: Target, input: JobInput): Promise<Outcome<{ jobId: number }>> {
  return attempt(() => submitJob(target, input));
}

export async function startWorkAction(target: Target, input: WorkInput): Promise<Outcome<{ jobId: number }>> {
  return attempt(() => startWork(target, input));
}

export async function cancelJobAction(target: Target, jobId: number): Promise<Outcome<void>> {
  return attempt(() => cancelJob(target, jobId));
}

export async function enterCommandAction(target: Target, input: CommandInput): Promise<Outcome<OperatorResult>> {
  return attempt(() => enterCommand(target, input));
}

export async function injectFaultAction(target: Target, input: FaultInput): Promise<Outcome<Message>> {
  return attempt(() => injectFault(target, input));
}

export async function putTextAction(target: Target, input: TextInput): Promise<Outcome<void>> {
  return attempt(() => putText(target, input));
}
