import type { z } from 'zod';
import { decodeInput, MOST_INPUT_BYTES } from '../../../engine/index.ts';
import { refuse } from '../../../engine/messages/refusal.ts';
import type { Role } from '../../access/roles.ts';
import type { Target } from '../../outcome.ts';
import { readBody, readJson } from '../request-body.ts';
import { NO_STORE, respond } from '../respond.ts';
import { accessSite, type SiteAccess } from '../site-access.ts';
import { databaseQuery } from './query-schemas.ts';

type Params = { site: string } & Partial<Record<string, string>>;

/** A request about one site, from a visitor who has been let in. */
export class ApiCall {
  constructor(
    readonly request: Request,
    readonly params: Params,
    readonly access: SiteAccess,
  ) {}

  query<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    return schema.parse(Object.fromEntries(new URL(this.request.url).searchParams));
  }

  /** For a route whose only parameter is `db`. */
  target(): Target {
    return { site: this.params.site, dbid: this.query(databaseQuery).db };
  }

  get isJson(): boolean {
    return /^application\/json\b/i.test(this.contentType);
  }

  async json<Schema extends z.ZodType>(schema: Schema): Promise<z.output<Schema>> {
    return schema.parse(await readJson(this.request, this.mostBytes));
  }

  /** The body, decoded as the command line decodes a file. */
  async text(encoding: string | undefined): Promise<string> {
    if (/^multipart\//i.test(this.contentType)) refuse('badCall', 'Send the file as the whole body, not as a form');
    return decodeInput(await readBody(this.request, this.mostBytes), { encoding }).text;
  }

  /** The answer once a job or a workload has been queued. */
  queued({ jobId }: { jobId: number }): Response {
    const url = `/api/sites/${this.params.site}/jobs/${jobId}`;
    return Response.json({ jobId, url }, { status: 202, headers: { ...NO_STORE, location: url } });
  }

  private get contentType(): string {
    return this.request.headers.get('content-type') ?? '';
  }

  private get mostBytes(): number {
    return Math.min(MOST_INPUT_BYTES, this.access.visitor.caps.inputBytes);
  }
}

/** A route handler that checks access before it reads anything of the request. */
export function siteRoute(
  role: Role,
  answer: (call: ApiCall) => unknown,
): (request: Request, context: { params: Promise<Params> }) => Promise<Response> {
  return (request, context) =>
    respond(async () => {
      const params = await context.params;
      return answer(new ApiCall(request, params, await accessSite(role, { site: params.site })));
    });
}
