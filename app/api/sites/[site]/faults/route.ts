import { siteRoute } from '@/lib/server/api/api-call.ts';
import { faultSchema } from '@/lib/server/schemas.ts';
import { injectFault } from '@/lib/server/site-changes.ts';

export const POST = siteRoute('dba', async (call) => injectFault(call.target(), await call.json(faultSchema)));
