import { isUtf8 } from 'node:buffer';
import { refuse } from '../../engine/messages/refusal.ts';

/** The request's body. It stops reading at `mostBytes`, whether or not the client declared a length. */
export async function readBody(request: Request, mostBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of (request.body ?? []) as AsyncIterable<Uint8Array>) {
    length += chunk.length;
    if (length > mostBytes)
      refuse('overLimit', `The request is larger than ${mostBytes.toLocaleString('en-US')} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request, mostBytes: number): Promise<unknown> {
  const body = await readBody(request, mostBytes);
  if (!isUtf8(body)) refuse('badInput', 'A JSON body must be UTF-8');
  try {
    return body.length === 0 ? {} : JSON.parse(body.toString());
  } catch (error) {
    return refuse('badCall', `The body is not JSON: ${(error as Error).message}`);
  }
}
