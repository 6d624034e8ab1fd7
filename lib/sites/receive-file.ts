import fs from 'node:fs';
import { refuse } from '../../engine/messages/refusal.ts';

export const MOST_UPLOAD_BYTES = 2 ** 30;

/** Streams the request's body to a file. It stops at `mostBytes`, whether or not the client declared a length. */
export async function receiveFile(request: Request, file: string, mostBytes: number): Promise<void> {
  const requireWithinLimit = (bytes: number): void => {
    if (bytes > mostBytes) refuse('overLimit', `The upload is larger than ${mostBytes.toLocaleString('en-US')} bytes`);
  };
  requireWithinLimit(Number(request.headers.get('content-length')));
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let received = 0;
    for await (const chunk of (request.body ?? []) as AsyncIterable<Uint8Array>) {
      requireWithinLimit((received += chunk.length));
      yield chunk;
    }
  }
  await fs.promises.writeFile(file, chunks(), { flag: 'wx' });
}
