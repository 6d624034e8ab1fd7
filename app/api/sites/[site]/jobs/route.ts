import { siteRoute } from '@/lib/server/api/api-call.ts';
import { jobQuery } from '@/lib/server/api/query-schemas.ts';
import { jobSchema } from '@/lib/server/schemas.ts';
import { submitJob } from '@/lib/server/site-changes.ts';

export const POST = siteRoute('dba', async (call) => {
  const { db, encoding, ...options } = call.query(jobQuery);
  const input = call.isJson ? await call.json(jobSchema) : { text: await call.text(encoding) };
  return call.queued(await submitJob({ site: call.params.site, dbid: db }, { ...options, ...input }));
});
