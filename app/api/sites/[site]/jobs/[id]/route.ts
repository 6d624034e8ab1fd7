import { siteRoute } from '@/lib/server/api/api-call.ts';
import { followQuery, jobParams } from '@/lib/server/api/query-schemas.ts';
import { followJob } from '@/lib/server/running-jobs.ts';

export const GET = siteRoute('viewer', (call) => {
  const { wait = 0 } = call.query(followQuery);
  return followJob(call.access.file, jobParams.parse(call.params).id, wait * 1000, call.request.signal);
});
