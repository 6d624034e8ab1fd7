import fs from 'node:fs';
import { refuse } from '../messages/refusal.ts';
import { explainingHostFailures, hostFailure } from './host-failure.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { Sqlite } from './sqlite.ts';
import { BUSY_TIMEOUT_MS, Store } from './store.ts';

export const FORMAT_VERSION = MIGRATIONS.length;
export const IN_MEMORY = ':memory:';
const APPLICATION_ID = 0x414f5343; // "AOSC"

export interface StoreOptions {
  /** Milliseconds since 1970. The simulated clock never runs behind it. */
  wallClock?: () => number;
}

let mostBytes = Infinity;

/** Caps every site that this thread opens from now on, copies included. At the cap a write fails as on a full disk. */
export function limitSiteSize(bytes: number): void {
  mostBytes = bytes;
}

export function createStore(path: string, options: StoreOptions = {}): Store {
  const connection = new Sqlite(path);
  connection.pragma(`application_id = ${APPLICATION_ID}`);
  return prepare(new Store(connection, resolved(path), options.wallClock ?? Date.now));
}

/** Opens a site file. One that is foreign or newer is refused before anything is written to it. */
export function openStore(path: string, options: StoreOptions = {}): Store {
  if (!fs.statSync(path, { throwIfNoEntry: false })?.isFile()) refuse('siteNotFound', `There is no site file ${path}`);
  const connection = explainingHostFailures(
    path,
    () => new Sqlite(path, { fileMustExist: true, timeout: BUSY_TIMEOUT_MS }),
  );
  try {
    if (connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      refuse('foreignSite', `${path} is not a site file`);
    }
    const version = connection.pragma('user_version', { simple: true }) as number;
    if (version > FORMAT_VERSION) {
      refuse('newerSite', `${path} has format version ${version}; this release reads up to ${FORMAT_VERSION}`);
    }
    return prepare(new Store(connection, resolved(path), options.wallClock ?? Date.now));
  } catch (error) {
    connection.close();
    throw hostFailure(error, path) ?? error;
  }
}

/** Writes a consistent copy of an open site, whoever else is using it. */
export function copyStore(store: Store, path: string): void {
  store.run('VACUUM INTO ?', path);
}

export function removeSiteFile(path: string): void {
  for (const suffix of ['', '-wal', '-shm']) fs.rmSync(path + suffix, { force: true });
}

function resolved(path: string): string {
  return path === IN_MEMORY ? path : fs.realpathSync(path);
}

function prepare(store: Store): Store {
  store.connection.pragma('journal_mode = WAL');
  store.connection.pragma('synchronous = FULL');
  if (mostBytes < Infinity) {
    store.connection.pragma(
      `max_page_count = ${Math.floor(mostBytes / (store.value<number>('PRAGMA page_size') as number))}`,
    );
  }
  const version = (): number => store.connection.pragma('user_version', { simple: true }) as number;
  if (version() < FORMAT_VERSION) {
    store.write(() => {
      for (const migration of MIGRATIONS.slice(version())) store.connection.exec(migration);
      store.connection.pragma(`user_version = ${FORMAT_VERSION}`);
    });
  }
  return store;
}
