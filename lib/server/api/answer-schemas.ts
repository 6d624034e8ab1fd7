import { z } from 'zod';
import { ROLES } from '../../access/roles.ts';

// Answers are loose objects: later releases may add fields.
const time = z.int().describe('Milliseconds since 1970');
const status = z.enum(['queued', 'running', 'ended', 'abended', 'jcl-error', 'skipped', 'interrupted']);

export const messageAnswer = z.looseObject({
  key: z.string().describe('A stable name for the message'),
  id: z.string().describe('The identifier that listings print'),
  text: z.string(),
  remedy: z.string(),
});

export const errorAnswer = z.looseObject({ error: messageAnswer.partial({ key: true, id: true, remedy: true }) });

const jobMessage = messageAnswer.extend({
  severity: z.enum(['error', 'warning', 'notice']),
  line: z.int().optional(),
  column: z.int().optional(),
});

const job = z.looseObject({
  id: z.int(),
  name: z.string(),
  user: z.string().describe('Who submitted it'),
  status,
  code: z.int().nullable(),
  summary: z.string(),
  submittedAt: time,
  endedAt: time.nullable(),
  progress: z.looseObject({ label: z.string(), done: z.number(), total: z.number() }).nullable(),
  jcl: z.string(),
  log: z.array(jobMessage),
  steps: z.array(
    z.looseObject({
      name: z.string(),
      program: z.string(),
      status,
      code: z.int().nullable(),
      messages: z.array(jobMessage),
      outputs: z.record(z.string(), z.string()).describe('Printed output by DD name'),
    }),
  ),
});

export const queuedAnswer = z.looseObject({ jobId: z.int(), url: z.string().describe('Where to follow the job') });

export const reportAnswer = z.looseObject({
  done: z.boolean(),
  exitCode: z.int().nullable().describe('What aos run would exit with; null until done, and if interrupted'),
  jobs: z.array(job).describe('The job, and once done the others of the same text'),
  output: z.string(),
});

export const commandAnswer = z.looseObject({
  ok: z.boolean().describe('False if the nucleus refused the command'),
  messages: z.array(messageAnswer),
  output: z.string(),
  jobId: z.int().nullable().describe('The started task, for S'),
});

export const sitesAnswer = z.looseObject({ sites: z.array(z.looseObject({ name: z.string() })) });

export const tokenAnswer = z.looseObject({
  token: z.string().nullable().describe('Null on a server that has no login'),
  expiresAt: time.nullable(),
});

export const visitorAnswer = z.looseObject({
  mode: z.enum(['local', 'team', 'demo']),
  user: z.string(),
  role: z.enum(ROLES),
  expiresAt: time.nullable(),
});
