import { z } from 'zod';

const LONGEST_WAIT_SECONDS = 60;

const whole = (most: number): z.ZodCoercedNumber => z.coerce.number().int().min(0).max(most);

export const databaseQuery = z.strictObject({
  db: whole(65_535).optional().describe("The database; the site's first by default"),
});

export const textQuery = z.strictObject({
  encoding: z
    .string()
    .max(30)
    .optional()
    .describe('The encoding of the body, such as utf-8 or 1047; detected by default'),
});

export const jobQuery = z.strictObject({
  ...databaseQuery.shape,
  ...textQuery.shape,
  strict: z.stringbool().optional().describe('As the JSON field'),
  concurrent: whole(10_000_000).optional().describe('As the JSON field'),
  requestId: z.string().optional().describe('As the JSON field'),
});

export const followQuery = z.strictObject({
  wait: whole(LONGEST_WAIT_SECONDS).optional().describe('Wait up to this many seconds for the job to be done'),
});

export const jobParams = z.object({ id: whole(Number.MAX_SAFE_INTEGER) });
