import { currentGate } from '../access/gate.ts';
import { authorize, type Role, type Visitor } from '../access/visitor.ts';
import type { Target } from '../outcome.ts';
import { existingSitePath } from '../sites/site-files.ts';
import { targetSchema } from './schemas.ts';

export interface SiteAccess {
  visitor: Visitor;
  file: string;
  dbid: number | undefined;
}

/** Checks the visitor's role, and finds the site among theirs. */
export async function accessSite(role: Role, target: Target): Promise<SiteAccess> {
  const visitor = await authorize(role);
  const { site, dbid } = targetSchema.parse(target);
  const file = existingSitePath(visitor, site);
  currentGate().noteVisit?.(file);
  return { visitor, file, dbid };
}
