import path from 'node:path';

/** A folder that has this file asks for a login, even after its last account has been removed. */
export function accountsFile(folder: string): string {
  return path.join(folder, 'accounts.db');
}
