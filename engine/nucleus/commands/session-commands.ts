import { forceLogSwitch } from '../log-switch.ts';
import { activeNuclei, writeNucleus } from '../nucleus.ts';
import { withSession } from '../session.ts';
import { crashNuclei, endNucleus } from '../stop.ts';
import { closeUsers, usersOf } from '../users.ts';
import { defineCommand } from './command.ts';

export const SESSION_COMMANDS = [
  defineCommand({
    name: 'ADAEND',
    parameter: { kind: 'flag', help: 'End the session after open transactions have committed.' },
    global: true,
    run: ({ db, nucleus: { nucid } }) => endNucleus(db, nucid),
  }),
  defineCommand({
    name: 'HALT',
    parameter: { kind: 'flag', help: 'Back out open transactions and end the session.' },
    global: true,
    run: ({ db, nucleus: { nucid } }) => endNucleus(db, nucid, 'backOut'),
  }),
  defineCommand({
    name: 'CANCEL',
    parameter: { kind: 'flag', help: 'Stop at once, and leave open transactions to autorestart.' },
    global: true,
    run: ({ db, nucleus: { nucid } }) => crashNuclei(db, 'cancelled by the operator', nucid),
  }),
  defineCommand({
    name: 'FEOFPL',
    parameter: { kind: 'flag', help: 'Close the current PLOG and switch to the next.' },
    global: true,
    run: ({ db, nucleus: { nucid } }) => forceLogSwitch(db, nucid, 'PLOG'),
  }),
  defineCommand({
    name: 'FEOFCL',
    parameter: { kind: 'flag', help: 'Close the current CLOG and switch to the next.' },
    global: true,
    run: ({ db, nucleus: { nucid } }) => forceLogSwitch(db, nucid, 'CLOG'),
  }),
  defineCommand({
    name: 'SYNCC',
    parameter: { kind: 'flag', help: 'Let every open transaction commit, then write a checkpoint.' },
    databaseWide: true,
    run({ db, nucleus, jobName }) {
      withSession(db, (session) => {
        const member = session.member(nucleus.nucid);
        session.requireLogRoom(member);
        closeUsers(session, usersOf(db), 'commit');
        session.checkpoint(member, { name: 'SYNC', type: '', jobName, text: 'Every user is at ET status' });
      });
    },
  }),
  defineCommand({
    name: 'RDUMPST',
    parameter: { kind: 'flag', help: 'End the selective logging that a failed online save left on.' },
    databaseWide: true,
    run({ db }) {
      for (const nucleus of activeNuclei(db))
        if (nucleus.parameters.PLOGRQ === 'SEL') writeNucleus(db, { ...nucleus, protecting: false });
    },
  }),
];
