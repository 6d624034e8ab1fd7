import type { IncomingMessage, ServerResponse } from 'node:http';
import { isRefusal, refuse } from '../../engine/messages/refusal.ts';
import { MEGABYTE } from '../access/caps.ts';
import type { Gate } from '../access/gate.ts';
import { CLIENT_ADDRESS, CLIENT_PROTOCOL, cookieHeader, tokenOf } from '../access/session-token.ts';
import { clientAddress, ownOrigin, type Addresses } from './addresses.ts';
import { contentSecurityPolicy, SECURITY_HEADERS } from './security-headers.ts';
import { statusOf } from './statuses.ts';

const MOST_BODY_BYTES = 12 * MEGABYTE;
/** This route streams to a file, under a limit of its own. */
const SITE_UPLOAD = /^\/api\/sites\/[^/]+\/file$/;
const OPEN_TO_ALL =
  /^\/(_next\/static\/|icon\.svg$|favicon\.ico$|robots\.txt$|login$|api\/(health|openapi\.json|session)$)/;

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

function checkLength({ caps }: Gate, { headers }: IncomingMessage, pathname: string): void {
  // Twice the text allowed leaves room for its encoding.
  const most = Math.min(MOST_BODY_BYTES, 2 * caps.inputBytes);
  if (Number(headers['content-length']) > most && !SITE_UPLOAD.test(pathname))
    refuse('overLimit', `The request is larger than ${most.toLocaleString('en-US')} bytes`);
}

async function issueTicket(gate: Gate, { headers }: IncomingMessage, response: ServerResponse): Promise<void> {
  const session = await gate.signIn({}, String(headers[CLIENT_ADDRESS]));
  if (session) response.setHeader('set-cookie', cookieHeader(session.token, headers[CLIENT_PROTOCOL]));
}

/**
 * Hands a demo's newcomer a ticket, and sends a browser that will not get its page to the login page, which says why.
 * This is a courtesy: pages, actions and routes check access themselves. Returns false once it has answered.
 */
async function greet(
  gate: Gate,
  request: IncomingMessage,
  response: ServerResponse,
  isPage: boolean,
): Promise<boolean> {
  const token = tokenOf(request.headers.authorization, request.headers.cookie);
  try {
    if (token === undefined && gate.mode === 'demo') await issueTicket(gate, request, response);
    else if (isPage) await gate.identify(token, false);
    return true;
  } catch (error) {
    if (!isRefusal(error) || !isPage) throw error;
    const location = `/login?next=${encodeURIComponent(request.url?.replace(/[?&]_rsc=[^&]*$/, '') ?? '/')}`;
    response.writeHead(307, { location, 'cache-control': 'no-store' }).end();
    return false;
  }
}

function turnAway(response: ServerResponse, error: unknown): void {
  if (!isRefusal(error)) console.error(error);
  if (response.headersSent) return void response.destroy();
  const problem = isRefusal(error) ? error.detail : { key: 'internalError', text: 'The server failed' };
  response
    .writeHead(statusOf(problem), { 'content-type': 'application/json', 'cache-control': 'no-store' })
    .end(JSON.stringify({ error: problem }));
}

/** What every request passes before Next.js sees it. */
export function frontDoor(gate: Gate, addresses: Addresses, handle: Handler): Handler {
  return async (request, response) => {
    const { headers, method, socket, url = '/' } = request;
    const policy = contentSecurityPolicy();
    response.setHeaders(SECURITY_HEADERS).setHeader('content-security-policy', policy);
    try {
      const origin =
        ownOrigin(addresses, headers) ??
        refuse('foreignRequest', 'This console does not answer requests with that Host or Origin');
      Object.assign(headers, {
        // Next.js takes its nonce from here, and compares an action's Origin with the forwarded host.
        'content-security-policy': policy,
        'x-forwarded-host': origin.host,
        [CLIENT_PROTOCOL]: origin.protocol.slice(0, -1),
        [CLIENT_ADDRESS]: clientAddress(addresses, socket.remoteAddress ?? '', headers),
      });
      const pathname = url.replace(/\?.*/s, '');
      checkLength(gate, request, pathname);
      const reads = (method === 'GET' || method === 'HEAD') && !OPEN_TO_ALL.test(pathname);
      if (reads && !(await greet(gate, request, response, !pathname.startsWith('/api/')))) return;
      await handle(request, response);
    } catch (error) {
      turnAway(response, error);
    }
  };
}
