/** Each role may do what those before it may. */
export const ROLES = ['viewer', 'operator', 'dba'] as const;

export type Role = (typeof ROLES)[number];

export function hasRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}
