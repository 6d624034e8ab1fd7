import { isViewName } from '@/engine/index.ts';
import { respond } from '@/lib/server/respond.ts';
import { accessSite } from '@/lib/server/site-access.ts';
import { siteAt } from '@/lib/sites/open-sites.ts';

interface Context {
  params: Promise<{ site: string; view: string; arg?: string[] }>;
}

export function GET(request: Request, { params }: Context): Promise<Response> {
  return respond(async () => {
    const { site, view, arg } = await params;
    const { file } = await accessSite('viewer', { site });
    if (!isViewName(view)) return Response.json({ error: { text: 'There is no such view' } }, { status: 404 });
    return siteAt(file).view(view, arg?.join('/'), Object.fromEntries(new URL(request.url).searchParams));
  });
}
