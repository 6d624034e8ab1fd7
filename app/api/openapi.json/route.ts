import { openApiDocument } from '@/lib/server/api/openapi.ts';

export const dynamic = 'force-dynamic';

export function GET(): Response {
  return Response.json(openApiDocument());
}
