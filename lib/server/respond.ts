import { attempt } from './attempt.ts';

const STATUSES: Partial<Record<string, number>> = {
  siteNotFound: 404,
  databaseNotFound: 404,
  fileNotLoaded: 404,
  jobNotFound: 404,
  datasetNotFound: 404,
  badCall: 400,
  badInput: 400,
  badDatasetName: 400,
  notSignedIn: 401,
  wrongPassword: 401,
  sandboxExpired: 401,
  roleTooLow: 403,
  uploadsOff: 403,
  foreignRequest: 403,
  overLimit: 413,
  overCap: 413,
  tooManyAttempts: 429,
  demoFull: 503,
  internalError: 500,
};
const REFUSED = 409;
export const NO_STORE = { 'cache-control': 'no-store' };

/** Answers a route with the JSON of what `work` returns, or with `{error}` and a fitting status. */
export async function respond(work: () => unknown): Promise<Response> {
  const { value, problem } = await attempt(work);
  if (problem)
    return Response.json({ error: problem }, { status: STATUSES[problem.key ?? ''] ?? REFUSED, headers: NO_STORE });
  return value instanceof Response ? value : Response.json(value, { headers: NO_STORE });
}
