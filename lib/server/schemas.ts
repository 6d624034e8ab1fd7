import { z } from 'zod';

const count = (most: number): z.ZodInt => z.int().min(0).max(most);

export const targetSchema = z.object({ site: z.string(), dbid: count(65_535).optional() });

export const jobSchema = z.object({
  text: z.string().describe('JCL or bare control statements'),
  strict: z.boolean().optional().describe("Treat the manual's misprints as errors"),
  concurrent: count(10_000_000).optional().describe('User transactions to commit during an online save'),
  requestId: z
    .string()
    .max(64)
    .optional()
    .describe('A repeat with the same value returns the first job and runs nothing'),
});

export const workSchema = z.object({
  transactions: count(10_000_000),
  seed: count(2 ** 32).optional(),
  leaveOpen: count(10_000).optional(),
  files: z.array(count(65_535)).max(5000).optional(),
  requestId: jobSchema.shape.requestId,
});

export const commandSchema = z.object({ command: z.string().max(200), nucid: count(99_999).optional() });

export const faultSchema = z.object({
  name: z.string().max(20),
  target: z.string().max(60).optional(),
  nucid: count(99_999).optional(),
});

export const textSchema = z.object({ dsn: z.string().max(60), text: z.string() });

export type JobInput = z.infer<typeof jobSchema>;
export type WorkInput = z.infer<typeof workSchema>;
export type CommandInput = z.infer<typeof commandSchema>;
export type FaultInput = z.infer<typeof faultSchema>;
export type TextInput = z.infer<typeof textSchema>;
