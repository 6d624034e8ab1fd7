import fs from 'node:fs';
import { Readable } from 'node:stream';
import { refuse } from '../../engine/messages/refusal.ts';
import { requireUploads } from '../access/caps.ts';
import { authorize } from '../access/visitor.ts';
import { NO_STORE } from '../server/respond.ts';
import { accessSite } from '../server/site-access.ts';
import { inWorker } from '../worker/pool.ts';
import { withScratch } from './new-files.ts';
import { addSite, type NewSite } from './new-sites.ts';
import { receiveFile, MOST_UPLOAD_BYTES } from './receive-file.ts';

const PROBLEMS_SHOWN = 3;

export async function downloadSite(site: string): Promise<Response> {
  const { visitor, file } = await accessSite('dba', { site });
  // The open handle outlives the scratch file, so an abandoned download leaves nothing behind.
  const handle = await withScratch(visitor.folder, async (scratch) => {
    await inWorker('copy', file, scratch);
    return fs.promises.open(scratch);
  });
  const headers = {
    ...NO_STORE,
    'content-type': 'application/vnd.sqlite3',
    'content-length': String((await handle.stat()).size),
    'content-disposition': `attachment; filename="${encodeURIComponent(site)}.site"`,
  };
  return new Response(Readable.toWeb(handle.createReadStream()) as ReadableStream, { headers });
}

export async function uploadSite(name: string, request: Request): Promise<NewSite> {
  const visitor = await authorize('dba');
  requireUploads(visitor);
  return addSite(visitor, name, { keepOrigin: true }, async (scratch) => {
    const received = `${scratch}.upload`;
    await receiveFile(request, received, MOST_UPLOAD_BYTES);
    const { sound, problems } = await inWorker('verify', received);
    if (!sound) refuse('badCall', `The upload is not a sound site. ${problems.slice(0, PROBLEMS_SHOWN).join('; ')}`);
    await inWorker('copy', received, scratch);
  });
}
