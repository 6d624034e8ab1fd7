'use server';
import type { DecodedInput, Rehearsal, Trial } from '@/engine/index.ts';
import type { Outcome, Target } from '@/lib/outcome.ts';
import { attempt } from '@/lib/server/attempt.ts';
import { checkText, decodeFile, rehearseRecovery, runGeneratedJob, tryText } from '@/lib/server/tool-calls.ts';
import type { FileInput, GeneratedJobInput, RehearsalInput, TrialInput } from '@/lib/server/tool-calls.ts';
import type { Checked } from '@/lib/worker/operations/job-operations.ts';

export async function checkAction(target: Target, input: TrialInput): Promise<Outcome<Checked>> {
  return attempt(() => checkText(target, input));
}

export async function decodeFileAction(target: Target, input: FileInput): Promise<Outcome<DecodedInput>> {
  return attempt(() => decodeFile(target, input));
}

export async function tryOnCopyAction(target: Target, input: TrialInput): Promise<Outcome<Trial>> {
  return attempt(() => tryText(target, input));
}

export async function rehearseAction(target: Target, input: RehearsalInput): Promise<Outcome<Rehearsal>> {
  return attempt(() => rehearseRecovery(target, input));
}

export async function runGeneratedJobAction(
  target: Target,
  input: GeneratedJobInput,
): Promise<Outcome<{ jobId: number }>> {
  return attempt(() => runGeneratedJob(target, input));
}
