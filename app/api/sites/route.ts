import { authorize } from '@/lib/access/visitor.ts';
import { respond } from '@/lib/server/respond.ts';
import { siteNames } from '@/lib/sites/site-files.ts';

export function GET(): Promise<Response> {
  return respond(async () => ({ sites: siteNames(await authorize('viewer')).map((name) => ({ name })) }));
}
