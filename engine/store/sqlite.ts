import type BetterSqlite3 from 'better-sqlite3';

export type Connection = BetterSqlite3.Database;
export type Statement = BetterSqlite3.Statement<unknown[], unknown>;

// Loaded at run time: a bundled import leaves a symlink in .next that `npm pack` drops.
export const Sqlite = process.getBuiltinModule('node:module').createRequire(import.meta.url)(
  'better-sqlite3',
) as typeof BetterSqlite3;

export function sqliteCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' && code.startsWith('SQLITE_') ? code : undefined;
}
