import { siteRoute } from '@/lib/server/api/api-call.ts';
import { workSchema } from '@/lib/server/schemas.ts';
import { startWork } from '@/lib/server/site-changes.ts';

export const POST = siteRoute('operator', async (call) =>
  call.queued(await startWork(call.target(), await call.json(workSchema))),
);
