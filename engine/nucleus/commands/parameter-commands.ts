import type { Db } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { LOG_DETAILS, TIME_WINDOWS } from '../adarun-keywords.ts';
import { YES_NO } from '../adarun.ts';
import { activeNuclei, hasCopyExit, writeNucleus, type Nucleus } from '../nucleus.ts';
import { defineCommand, type OperatorCommand } from './command.ts';

const TIME_LIMITS = ['TT', 'TNAA', 'TNAE', 'TNAX', 'CT'] as const;

/** The ADARUN parameters that the operator sets with KEYWORD and NOKEYWORD. */
export const SWITCHED_PARAMETERS = ['LOGGING', ...LOG_DETAILS];

function setParameter(db: Db, nuclei: Nucleus[], keyword: string, value: string | number): void {
  for (const nucleus of nuclei)
    writeNucleus(db, { ...nucleus, parameters: { ...nucleus.parameters, [keyword]: value } });
}

function switchCommand(keyword: string, on: boolean): OperatorCommand {
  const what = keyword === 'LOGGING' ? 'command logging' : `ADARUN ${keyword}`;
  return defineCommand({
    name: on ? keyword : `NO${keyword}`,
    parameter: { kind: 'flag', help: `Switch ${what} ${on ? 'on' : 'off'}.` },
    run({ db, nucleus, say }) {
      if (keyword === 'LOGGING') {
        if (on && !nucleus.clog) refuse('notExecutable', 'The nucleus was started without dual or multiple CLOGs');
        say(`Command logging is ${on ? 'on' : 'off'}`, on ? 'clogActive' : 'clogInactive');
      }
      setParameter(db, [nucleus], keyword, on ? 'YES' : 'NO');
    },
  });
}

export const PARAMETER_COMMANDS = [
  defineCommand({
    name: 'READONLY',
    parameter: { kind: 'choice', choices: YES_NO, help: 'Refuse updates, or take them again.' },
    run({ db, nucleus, value }) {
      if (value === 'NO' && nucleus.startParameters.READONLY === 'YES')
        refuse('notExecutable', 'The nucleus was started with READONLY=YES; restart it without');
      if (value === 'YES' && nucleus.nucid) refuse('notExecutable', 'READONLY=YES is not allowed in a cluster');
      setParameter(db, [nucleus], 'READONLY', value);
    },
  }),
  defineCommand({
    name: 'UTIONLY',
    parameter: { kind: 'choice', choices: YES_NO, help: 'Admit utilities only, or everybody again.' },
    databaseWide: true,
    run: ({ db, value }) => setParameter(db, activeNuclei(db), 'UTIONLY', value),
  }),
  ...SWITCHED_PARAMETERS.flatMap((keyword) => [switchCommand(keyword, true), switchCommand(keyword, false)]),
  ...TIME_LIMITS.map((name) =>
    defineCommand({
      name,
      parameter: {
        kind: 'number',
        min: 1,
        max: 16_777_215,
        help: `${TIME_WINDOWS[name].help} It is kept and shown only.`,
      },
      databaseWide: true,
      run: ({ db, value }) => setParameter(db, activeNuclei(db), name, value),
    }),
  ),
  defineCommand({
    name: 'LOGWARN',
    parameter: {
      kind: 'number',
      min: 0,
      max: 2_147_483_647,
      help: 'The seconds between checks of the logs. It is kept and shown only.',
    },
    run({ db, nucleus, value }) {
      if (!hasCopyExit(nucleus.parameters)) refuse('notExecutable', 'LOGWARN needs a copy exit: UEX2 or UEX12');
      setParameter(db, [nucleus], 'LOGWARN', value);
    },
  }),
];
