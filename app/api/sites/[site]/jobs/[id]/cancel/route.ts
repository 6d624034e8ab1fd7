import { siteRoute } from '@/lib/server/api/api-call.ts';
import { jobParams } from '@/lib/server/api/query-schemas.ts';
import { cancelJob } from '@/lib/server/site-changes.ts';

export const POST = siteRoute('operator', (call) => cancelJob(call.target(), jobParams.parse(call.params).id));
