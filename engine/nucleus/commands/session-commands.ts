import { forceLogSwitch } from '../log-switch.ts';
import { crashNuclei, endNucleus } from '../stop.ts';
import { defineCommand } from './command.ts';

export const SESSION_COMMANDS = [
  defineCommand({
    name: 'ADAEND',
    parameter: { kind: 'flag', help: 'End the session after open transactions have committed.' },
    global: true,
    run: ({ db, nucid }) => endNucleus(db, nucid),
  }),
  defineCommand({
    name: 'HALT',
    parameter: { kind: 'flag', help: 'Back out open transactions and end the session.' },
    global: true,
    run: ({ db, nucid }) => endNucleus(db, nucid, 'backOut'),
  }),
  defineCommand({
    name: 'CANCEL',
    parameter: { kind: 'flag', help: 'Stop at once, and leave open transactions to autorestart.' },
    global: true,
    run: ({ db, nucid }) => crashNuclei(db, 'cancelled by the operator', nucid),
  }),
  defineCommand({
    name: 'FEOFPL',
    parameter: { kind: 'flag', help: 'Close the current PLOG and switch to the next.' },
    global: true,
    run: ({ db, nucid }) => forceLogSwitch(db, nucid, 'PLOG'),
  }),
  defineCommand({
    name: 'FEOFCL',
    parameter: { kind: 'flag', help: 'Close the current CLOG and switch to the next.' },
    global: true,
    run: ({ db, nucid }) => forceLogSwitch(db, nucid, 'CLOG'),
  }),
];
