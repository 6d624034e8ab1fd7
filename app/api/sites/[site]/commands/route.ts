import { siteRoute } from '@/lib/server/api/api-call.ts';
import { commandSchema } from '@/lib/server/schemas.ts';
import { enterCommand } from '@/lib/server/site-changes.ts';

export const POST = siteRoute('operator', async (call) => enterCommand(call.target(), await call.json(commandSchema)));
