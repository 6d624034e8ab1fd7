import { siteRoute } from '@/lib/server/api/api-call.ts';
import { textQuery } from '@/lib/server/api/query-schemas.ts';
import { NO_STORE } from '@/lib/server/respond.ts';
import { putText } from '@/lib/server/site-changes.ts';
import { siteAt } from '@/lib/sites/open-sites.ts';

export const GET = siteRoute('viewer', ({ access, params: { dsn = '' } }) => {
  const headers = { ...NO_STORE, 'content-type': 'text/plain; charset=utf-8' };
  return new Response(siteAt(access.file).get(dsn), { headers });
});

export const PUT = siteRoute('dba', async (call) => {
  const { site, dsn = '' } = call.params;
  return putText({ site }, { dsn, text: await call.text(call.query(textQuery).encoding) });
});
