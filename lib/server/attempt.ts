import { unstable_rethrow } from 'next/navigation';
import { z } from 'zod';
import { isRefusal } from '../../engine/index.ts';
import type { Outcome, Problem } from '../outcome.ts';

export function problemOf(error: unknown): Problem {
  if (isRefusal(error)) return error.detail;
  if (error instanceof z.core.$ZodError)
    return {
      key: 'badCall',
      text: error.issues.map(({ path, message }) => `${path.join('.') || 'input'}: ${message}`).join('; '),
    };
  console.error(error);
  return { key: 'internalError', text: error instanceof Error ? error.message : String(error) };
}

export async function attempt<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    unstable_rethrow(error);
    return { problem: problemOf(error) };
  }
}
