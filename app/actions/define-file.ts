'use server';
import { z } from 'zod';
import type { DefinedFile } from '@/engine/index.ts';
import { requireWithinCap } from '@/lib/access/caps.ts';
import type { Outcome, Target } from '@/lib/outcome.ts';
import { attempt } from '@/lib/server/attempt.ts';
import { accessSite } from '@/lib/server/site-access.ts';
import { inWorker } from '@/lib/worker/pool.ts';

const definitionSchema = z.object({
  text: z.string().max(500_000),
  file: z.number(),
  name: z.string().max(100).optional(),
  records: z.number().optional(),
});

/** Writes the statements that would define the file. It changes nothing. */
export async function planFileAction(
  target: Target,
  input: z.infer<typeof definitionSchema>,
): Promise<Outcome<DefinedFile>> {
  return attempt(async () => {
    const { file, visitor } = await accessSite('dba', target);
    const { text, ...options } = definitionSchema.parse(input);
    requireWithinCap(visitor, 'records', options.records ?? 0);
    return inWorker('defineFile', file, text, options);
  });
}
