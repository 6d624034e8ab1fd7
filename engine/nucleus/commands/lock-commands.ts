import { allFcbs, readFcb, withComponents } from '../../database/fcb.ts';
import { addLock, LOCKS, removeLock, type Lock } from '../../database/locks.ts';
import { refuse } from '../../messages/refusal.ts';
import { usersOf } from '../users.ts';
import { defineCommand, defineDisplay, fileOperand, orNone, type OperatorCommand } from './command.ts';
import { stopUsers } from './user-commands.ts';

function lockCommands(lock: Lock, unlock: string): OperatorCommand[] {
  return [
    defineCommand({
      name: lock,
      parameter: fileOperand(`Lock a file, admitting ${LOCKS[lock]}.`),
      databaseWide: true,
      run(call) {
        const { db, value: file } = call;
        const fcb = readFcb(db, file);
        if (fcb.system === 'checkpoint')
          refuse('systemFile', `File ${file} is the checkpoint file and cannot be locked`);
        if (lock === 'ALOCKF' && fcb.locks.length > 0)
          refuse('notExecutable', `File ${file} is already locked (${fcb.locks.join(', ')})`);
        addLock(db, file, lock);
        const files = withComponents(db, fcb).map(({ number }) => number);
        const users = usersOf(db).filter(({ held }) => held.some((record) => files.includes(record.file)));
        if (lock !== 'ALOCKF' && users.length > 0) stopUsers(call, users);
      },
    }),
    defineCommand({
      name: unlock,
      parameter: fileOperand(`Undo ${lock} for a file.`),
      databaseWide: true,
      run({ db, value: file, say }) {
        if (!removeLock(db, file, lock)) say(`File ${file} had no ${lock}`);
        const { locks } = readFcb(db, file);
        if (locks.length > 0) say(`File ${file} is still locked (${locks.join(', ')})`);
      },
    }),
  ];
}

export const LOCK_COMMANDS = [
  ...lockCommands('LOCKF', 'UNLOCKF'),
  ...lockCommands('LOCKU', 'UNLOCKU'),
  ...lockCommands('LOCKX', 'UNLOCKX'),
  ...lockCommands('ALOCKF', 'RALOCKF'),
  defineCommand({
    name: 'RALOCKFA',
    parameter: { kind: 'flag', help: 'Undo ALOCKF for every file.' },
    databaseWide: true,
    run({ db }) {
      for (const { number } of allFcbs(db)) removeLock(db, number, 'ALOCKF');
    },
  }),
  defineDisplay(
    'DLOCKF',
    'Display the locked files.',
    (db) =>
      orNone(
        allFcbs(db)
          .filter(({ locks }) => locks.length > 0)
          .map(({ number, name, locks }) => `File ${number} ${name}: ${locks.join(', ')}`),
        'No file is locked',
      ),
    { databaseWide: true },
  ),
];
