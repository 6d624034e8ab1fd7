import { NO_STORE, respond } from '@/lib/server/respond.ts';
import { downloadSite, uploadSite } from '@/lib/sites/transfers.ts';

interface Context {
  params: Promise<{ site: string }>;
}

export function GET(_request: Request, { params }: Context): Promise<Response> {
  return respond(async () => downloadSite((await params).site));
}

export function PUT(request: Request, { params }: Context): Promise<Response> {
  return respond(async () =>
    Response.json(await uploadSite((await params).site, request), { status: 201, headers: NO_STORE }),
  );
}
