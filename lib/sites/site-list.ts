import path from 'node:path';
import type { StatusView } from '../../engine/index.ts';
import type { Visitor } from '../access/visitor.ts';
import { problemOf } from '../server/attempt.ts';
import { isSiteName, NAME_RULE } from './names.ts';
import { siteAt } from './open-sites.ts';
import { siteBytes, sitePath } from './site-files.ts';

/** A site with its state, or a file with the reason why it is not served. */
export type ListedSite = { name: string; bytes: number | null } & (
  { status: StatusView; problem?: undefined } | { status?: undefined; problem: string }
);

export function describeSite(visitor: Visitor, name: string): ListedSite {
  if (!isSiteName(name)) return { name, bytes: null, problem: `Rename the file. ${NAME_RULE}` };
  const file = sitePath(visitor, name);
  const bytes = siteBytes(file);
  try {
    return { name, bytes, status: siteAt(file).view('status') };
  } catch (error) {
    return { name, bytes, problem: problemOf(error).text.replaceAll(visitor.folder + path.sep, '') };
  }
}
