import { z } from 'zod';
import type { Role } from '../../access/roles.ts';
import { commandSchema, credentialsSchema, faultSchema, jobSchema, workSchema } from '../schemas.ts';
import {
  commandAnswer,
  messageAnswer,
  queuedAnswer,
  reportAnswer,
  sitesAnswer,
  tokenAnswer,
  visitorAnswer,
} from './answer-schemas.ts';
import { databaseQuery, followQuery, jobQuery, textQuery } from './query-schemas.ts';

export const JSON_TYPE = 'application/json';

/** Schemas by media type. */
export type Content = Record<string, z.ZodType>;

export interface Endpoint {
  route: `${'GET' | 'POST' | 'PUT' | 'DELETE'} /api/${string}`;
  summary: string;
  /** The least role; null if anyone may call it. */
  role: Role | null;
  query?: z.ZodObject;
  body?: Content;
  status: number;
  answer?: Content;
}

const json = (schema: z.ZodType): Content => ({ [JSON_TYPE]: schema });
const bytes = (type: string): Content => ({ [type]: z.string().meta({ format: 'binary' }) });
const TEXT_FILE = { ...bytes('text/plain'), ...bytes('application/octet-stream') };
const SITE_FILE = bytes('application/vnd.sqlite3');
const VIEW = { role: 'viewer', query: databaseQuery, status: 200, answer: json(z.looseObject({})) } as const;

/** Every route, by its OpenAPI operation id. A test holds this table and app/api/ together. */
export const ENDPOINTS: Record<string, Endpoint> = {
  checkHealth: {
    route: 'GET /api/health',
    summary: 'Answers once the server is ready',
    role: null,
    status: 200,
    answer: json(z.looseObject({ status: z.literal('ready') })),
  },
  describeApi: {
    route: 'GET /api/openapi.json',
    summary: 'This document',
    role: null,
    status: 200,
    answer: json(z.looseObject({ openapi: z.string() })),
  },
  signIn: {
    route: 'POST /api/session',
    summary: 'Get a token: for an account, or with {} for a new sandbox of the demo',
    role: null,
    body: json(credentialsSchema),
    status: 200,
    answer: json(tokenAnswer),
  },
  readSession: {
    route: 'GET /api/session',
    summary: 'Who the server takes you for',
    role: 'viewer',
    status: 200,
    answer: json(visitorAnswer),
  },
  signOut: {
    route: 'DELETE /api/session',
    summary: 'End your session, or delete your sandbox',
    role: null,
    status: 204,
  },
  listSites: { route: 'GET /api/sites', summary: 'Your sites', role: 'viewer', status: 200, answer: json(sitesAnswer) },
  readRevision: {
    route: 'GET /api/sites/{site}/revision',
    summary: 'A value that changes whenever the site does',
    role: 'viewer',
    status: 200,
    answer: json(z.looseObject({ revision: z.string() })),
  },
  readView: { route: 'GET /api/sites/{site}/views/{view}', summary: 'The JSON of aos show', ...VIEW },
  readViewOf: {
    route: 'GET /api/sites/{site}/views/{view}/{arg}',
    summary: 'The JSON of aos show with an argument, such as a file number',
    ...VIEW,
  },
  submitJob: {
    route: 'POST /api/sites/{site}/jobs',
    summary: 'Submit JCL or bare control statements',
    role: 'dba',
    query: jobQuery,
    body: { ...json(jobSchema), ...TEXT_FILE },
    status: 202,
    answer: json(queuedAnswer),
  },
  followJob: {
    route: 'GET /api/sites/{site}/jobs/{id}',
    summary: 'Follow a job or a workload',
    role: 'viewer',
    query: followQuery,
    status: 200,
    answer: json(reportAnswer),
  },
  cancelJob: {
    route: 'POST /api/sites/{site}/jobs/{id}/cancel',
    summary: 'Ask a job to stop',
    role: 'operator',
    status: 204,
  },
  followCopyRun: {
    route: 'GET /api/sites/{site}/copy-run',
    summary: 'The progress of your rehearsal or trial run in the console; null if none is under way',
    role: 'operator',
    status: 200,
    answer: json(
      z.looseObject({ progress: z.object({ label: z.string(), done: z.int(), total: z.int() }).nullable() }),
    ),
  },
  cancelCopyRun: { route: 'DELETE /api/sites/{site}/copy-run', summary: 'Cancel it', role: 'operator', status: 204 },
  startWork: {
    route: 'POST /api/sites/{site}/work',
    summary: 'Have simulated users run transactions',
    role: 'operator',
    query: databaseQuery,
    body: json(workSchema),
    status: 202,
    answer: json(queuedAnswer),
  },
  enterCommand: {
    route: 'POST /api/sites/{site}/commands',
    summary: 'Enter an operator command',
    role: 'operator',
    query: databaseQuery,
    body: json(commandSchema),
    status: 200,
    answer: json(commandAnswer),
  },
  injectFault: {
    route: 'POST /api/sites/{site}/faults',
    summary: 'Inject a fault',
    role: 'dba',
    query: databaseQuery,
    body: json(faultSchema),
    status: 200,
    answer: json(messageAnswer),
  },
  readText: {
    route: 'GET /api/sites/{site}/datasets/{dsn}',
    summary: 'Read a text data set or member',
    role: 'viewer',
    status: 200,
    answer: { 'text/plain': z.string() },
  },
  writeText: {
    route: 'PUT /api/sites/{site}/datasets/{dsn}',
    summary: 'Write a text data set or member',
    role: 'dba',
    query: textQuery,
    body: TEXT_FILE,
    status: 204,
  },
  downloadSite: {
    route: 'GET /api/sites/{site}/file',
    summary: 'Download a consistent copy of the site',
    role: 'dba',
    status: 200,
    answer: SITE_FILE,
  },
  uploadSite: {
    route: 'PUT /api/sites/{site}/file',
    summary: 'Upload a site under a new name',
    role: 'dba',
    body: SITE_FILE,
    status: 201,
    answer: json(z.looseObject({ site: z.string() })),
  },
};
