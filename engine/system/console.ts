import { message, type Message, type MessageKey } from '../messages/index.ts';
import type { Store } from '../store/store.ts';
import { now } from './clock.ts';

export function writeConsole(store: Store, dbid: number | null, key: MessageKey, text: string): Message {
  store.run('INSERT INTO console (at, dbid, message, text) VALUES (?, ?, ?, ?)', now(store), dbid, key, text);
  return message(key, text);
}

export function lastConsoleId(store: Store): number {
  return store.value<number>('SELECT max(id) FROM console') ?? 0;
}

export function consoleSince(store: Store, id: number): Message[] {
  return store
    .all<{ message: MessageKey; text: string }>('SELECT message, text FROM console WHERE id > ? ORDER BY id', id)
    .map((row) => message(row.message, row.text));
}
