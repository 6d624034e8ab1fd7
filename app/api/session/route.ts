import { authorize, signIn, signOut } from '@/lib/access/visitor.ts';
import { readJson } from '@/lib/server/request-body.ts';
import { respond } from '@/lib/server/respond.ts';
import { credentialsSchema } from '@/lib/server/schemas.ts';

const MOST_BYTES = 8192;

export function GET(): Promise<Response> {
  return respond(async () => {
    const { mode, user, role, expiresAt } = await authorize('viewer');
    return { mode, user, role, expiresAt };
  });
}

export function POST(request: Request): Promise<Response> {
  return respond(async () => {
    const credentials = credentialsSchema.parse(await readJson(request, MOST_BYTES));
    return (await signIn(credentials)) ?? { token: null, expiresAt: null };
  });
}

export function DELETE(): Promise<Response> {
  return respond(signOut);
}
