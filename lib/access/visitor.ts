import { headers } from 'next/headers';

export type Role = 'viewer' | 'operator' | 'dba';

/** Who is asking, and whose sites they see. */
export interface Visitor {
  user: string;
  role: Role;
  /** The folder of their NAME.site files. */
  folder: string;
}

/** Every page, action and route begins with this. On loopback the one visitor is the DBA. */
export async function authorize(_needed: Role): Promise<Visitor> {
  await headers();
  return { user: 'DBA', role: 'dba', folder: process.env.AOS_DATA ?? 'data' };
}
