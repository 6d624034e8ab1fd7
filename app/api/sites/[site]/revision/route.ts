import { respond } from '@/lib/server/respond.ts';
import { accessSite } from '@/lib/server/site-access.ts';
import { revisionOf } from '@/lib/sites/open-sites.ts';

export function GET(_request: Request, { params }: { params: Promise<{ site: string }> }): Promise<Response> {
  return respond(async () => ({ revision: revisionOf((await accessSite('viewer', await params)).file) }));
}
