import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeWhenIdle } from '../jobs/initiator.ts';
import { Site } from '../site.ts';
import { openStore } from '../store/site-file.ts';

/** Runs `use` on a throw-away copy of the site, taken between jobs. */
export function withCopy<Result>(site: Site, use: (copy: Site) => Result): Result {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-copy-'));
  let copy: Site | undefined;
  try {
    const file = path.join(folder, 'copy.site');
    writeWhenIdle(site.store, () => {});
    site.copyTo(file);
    const store = openStore(file, { wallClock: site.store.wallClock });
    copy = new Site(store);
    store.connection.pragma('synchronous = OFF');
    return use(copy);
  } finally {
    copy?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
