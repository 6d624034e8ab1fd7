import { readFcb } from '../../database/fcb.ts';
import type { Db } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { now } from '../../system/clock.ts';
import { withSession } from '../session.ts';
import { closeUsers, usersOf, usersOfFile, type User } from '../users.ts';
import { defineCommand, fileOperand, type CommandCall } from './command.ts';

export function stopUsers({ db, say }: CommandCall<unknown>, users: User[]): void {
  withSession(db, (session) => closeUsers(session, users, 'backOut'));
  say(`${users.length} user(s) backed out and stopped`);
}

/** The user with the ID X'..', or all users of a job. */
export function namedUsers(db: Db, name: string): User[] {
  const hex = /^X'([0-9A-F]+)'$/i.exec(name)?.[1];
  const users = usersOf(db).filter(({ id, jobName }) => (hex ? id === parseInt(hex, 16) : jobName === name));
  return users.length > 0
    ? users
    : refuse('noSuchUser', `The user queue has no ${hex ? 'user' : 'user of job'} ${name}`);
}

export const USER_COMMANDS = [
  defineCommand({
    name: 'STOPU',
    parameter: { kind: 'text', min: 1, max: 59, help: "Back out and stop the user X'id', or every user of a job." },
    databaseWide: true,
    run: (call) => stopUsers(call, namedUsers(call.db, call.value)),
  }),
  ...['STOPF', 'DELUF'].map((name) =>
    defineCommand({
      name,
      parameter: fileOperand('Back out and stop the users of a file.'),
      databaseWide: true,
      run: (call) => stopUsers(call, usersOfFile(call.db, readFcb(call.db, call.value).number)),
    }),
  ),
  ...['STOPI', 'DELUI'].map((name) =>
    defineCommand({
      name,
      parameter: {
        kind: 'number',
        min: 0,
        help: 'Back out and stop the users who have been idle for this many seconds.',
      },
      databaseWide: true,
      run(call) {
        const limit = now(call.db.store) - call.value * 1000;
        stopUsers(
          call,
          usersOf(call.db).filter(({ lastActivity }) => lastActivity <= limit),
        );
      },
    }),
  ),
];
