import { cookies, headers } from 'next/headers';
import { refuse } from '../../engine/messages/refusal.ts';
import { currentGate, type Credentials, type Session, type Visitor } from './gate.ts';
import { hasRole, type Role } from './roles.ts';
import { CLIENT_ADDRESS, CLIENT_PROTOCOL, cookieOptions, SESSION_COOKIE, tokenOf } from './session-token.ts';

export type { Role, Visitor };

async function requestToken(): Promise<string | undefined> {
  const given = await headers();
  return tokenOf(given.get('authorization'), given.get('cookie'));
}

/** Every page, action and route begins with this. */
export async function authorize(needed: Role): Promise<Visitor> {
  const token = await requestToken();
  const visitor = await currentGate().identify(token, needed !== 'viewer');
  if (!hasRole(visitor.role, needed))
    refuse('roleTooLow', `This needs the ${needed} role, and ${visitor.user} has the ${visitor.role} role`);
  return visitor;
}

/** Gives a browser its cookie, and returns the session for a client that would rather send a bearer token. */
export async function signIn(credentials: Credentials): Promise<Session | null> {
  const given = await headers();
  const session = await currentGate().signIn(credentials, given.get(CLIENT_ADDRESS) ?? '');
  if (session) (await cookies()).set(SESSION_COOKIE, session.token, cookieOptions(given.get(CLIENT_PROTOCOL)));
  return session;
}

export async function signOut(): Promise<void> {
  const token = await requestToken();
  if (token) await currentGate().signOut(token);
  (await cookies()).delete(SESSION_COOKIE);
}
