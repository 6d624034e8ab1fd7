import { z } from 'zod';
import { FAULTS } from '../../engine/index.ts';

const count = (most: number): z.ZodInt => z.int().min(0).max(most);
const nucid = count(99_999).optional().describe('One nucleus of a cluster');
const requestId = z
  .string()
  .max(64)
  .optional()
  .describe('A repeat with the same value returns the first job and runs nothing');

export const targetSchema = z.object({ site: z.string(), dbid: count(65_535).optional() });

export const jobSchema = z.strictObject({
  text: z.string().describe('JCL or bare control statements'),
  strict: z.boolean().optional().describe("Treat the manual's misprints as errors"),
  concurrent: count(10_000_000).optional().describe('User transactions to commit during an online save'),
  requestId,
});

export const workSchema = z.strictObject({
  transactions: count(10_000_000).describe('How many transactions the users commit'),
  seed: count(2 ** 32).optional(),
  leaveOpen: count(10_000).optional().describe('This many more users stop with updates that are not committed'),
  files: z.array(count(65_535)).max(5000).optional().describe('Use only these files'),
  requestId,
});

export const commandSchema = z.strictObject({
  command: z.string().max(200).describe('An operator command, or S and a procedure'),
  nucid,
});

export const faultSchema = z.strictObject({
  // The engine refuses an unknown name, and suggests the nearest.
  name: z
    .string()
    .max(20)
    .meta({ examples: Object.keys(FAULTS) }),
  target: z.string().max(60).optional(),
  nucid,
});

export const textSchema = z.strictObject({ dsn: z.string().max(60), text: z.string() });

export const credentialsSchema = z.strictObject({
  user: z.string().max(200).optional(),
  password: z.string().max(1000).optional(),
});

export type JobInput = z.infer<typeof jobSchema>;
export type WorkInput = z.infer<typeof workSchema>;
export type CommandInput = z.infer<typeof commandSchema>;
export type FaultInput = z.infer<typeof faultSchema>;
export type TextInput = z.infer<typeof textSchema>;
