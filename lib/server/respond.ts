import { attempt } from './attempt.ts';
import { statusOf } from './statuses.ts';

export const NO_STORE = { 'cache-control': 'no-store' };

/** Answers a route with the JSON of what `work` returns, or with `{error}` and a fitting status. */
export async function respond(work: () => unknown): Promise<Response> {
  const { value, problem } = await attempt(work);
  if (problem) return Response.json({ error: problem }, { status: statusOf(problem), headers: NO_STORE });
  if (value === undefined) return new Response(null, { status: 204, headers: NO_STORE });
  return value instanceof Response ? value : Response.json(value, { headers: NO_STORE });
}
