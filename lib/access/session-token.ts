import type { Session } from './gate.ts';

export const SESSION_COOKIE = 'aos-session';
/** Headers that the front door sets on every request, whatever the client sent. */
export const CLIENT_ADDRESS = 'x-aos-client';
export const CLIENT_PROTOCOL = 'x-forwarded-proto';

const IN_COOKIES = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=([\\w.-]+)`);

/** An API client sends its token as a bearer, a browser in a cookie. */
export function tokenOf(authorization?: string | null, cookies?: string | null): string | undefined {
  return /^Bearer +([\w.-]+)$/i.exec(authorization ?? '')?.[1] ?? IN_COOKIES.exec(cookies ?? '')?.[1];
}

export interface SessionCookie {
  name: string;
  value: string;
  expires: Date;
  path: '/';
  httpOnly: true;
  sameSite: 'lax';
  secure: boolean;
}

export function sessionCookie({ token, expiresAt }: Session, protocol: string | null): SessionCookie {
  return {
    name: SESSION_COOKIE,
    value: token,
    expires: new Date(expiresAt),
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure: protocol === 'https',
  };
}
