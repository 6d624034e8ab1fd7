export const SESSION_COOKIE = 'aos-session';
/** Headers that the front door sets on every request, whatever the client sent. */
export const CLIENT_ADDRESS = 'x-aos-client';
export const CLIENT_PROTOCOL = 'x-forwarded-proto';

const IN_COOKIES = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=([\\w.-]+)`);

/** An API client sends its token as a bearer, a browser in a cookie. */
export function tokenOf(authorization?: string | null, cookies?: string | null): string | undefined {
  return /^Bearer +([\w.-]+)$/i.exec(authorization ?? '')?.[1] ?? IN_COOKIES.exec(cookies ?? '')?.[1];
}

export interface CookieOptions {
  path: '/';
  httpOnly: true;
  sameSite: 'lax';
  secure: boolean;
}

/** The cookie lasts until the browser closes, so that a request after the end of a sandbox can be told so. */
export function cookieOptions(protocol: unknown): CookieOptions {
  return { path: '/', httpOnly: true, sameSite: 'lax', secure: protocol === 'https' };
}

/** The same as a Set-Cookie header. */
export function cookieHeader(token: string, protocol: unknown): string {
  return `${SESSION_COOKIE}=${token}; Path=/; HttpOnly; SameSite=Lax${cookieOptions(protocol).secure ? '; Secure' : ''}`;
}
