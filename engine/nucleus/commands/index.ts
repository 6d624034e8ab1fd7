import { installationOf, type Db } from '../../database/installation.ts';
import type { Message } from '../../messages/index.ts';
import { refuse } from '../../messages/refusal.ts';
import type { Parameters, ValueTypes } from '../../syntax/cards/declaration.ts';
import { consoleSince, lastConsoleId, writeConsole } from '../../system/console.ts';
import { NUCID_PARAMETER } from '../adarun.ts';
import { activeNuclei } from '../nucleus.ts';
import type { OperatorCommand } from './command.ts';
import { SESSION_COMMANDS } from './session-commands.ts';

export const OPERATOR_COMMANDS: readonly OperatorCommand[] = [...SESSION_COMMANDS];

/** The commands as the parameters of ADADBS OPERCOM. The console reads them the same way. */
export const COMMAND_PARAMETERS: Parameters = {
  ...Object.fromEntries(OPERATOR_COMMANDS.map(({ name, parameter }) => [name, parameter])),
  GLOBAL: { kind: 'flag', help: 'Send the command to every nucleus of the cluster.' },
  NUCID: { ...NUCID_PARAMETER, fallback: 'the first active', help: 'The cluster nucleus; 0 for all of them.' },
};

export type CommandValues = Partial<Record<string, ValueTypes[keyof ValueTypes]>>;

/** Carries out the commands among `values`, in the order given, and returns what they wrote to the console. */
export function runCommands(db: Db, values: CommandValues, jobName: string): Message[] {
  const { store } = db;
  const { dbid } = installationOf(db);
  const start = lastConsoleId(store);
  const commands = Object.keys(values).flatMap(
    (name) => OPERATOR_COMMANDS.find((command) => command.name === name) ?? [],
  );
  if (commands.length === 0) refuse('unknownCommand', 'No operator command was given');
  for (const command of commands) {
    if (values.GLOBAL && !command.global) refuse('unknownCommand', `GLOBAL does not apply to ${command.name}`);
    const value = values[command.name] as ValueTypes[keyof ValueTypes];
    const targets = addressedNuclei(db, values.GLOBAL ? 0 : (values.NUCID as number | undefined));
    writeConsole(
      store,
      dbid,
      'commandEcho',
      `Operator command from ${jobName}: ${command.name}${value === true ? '' : `=${String(value)}`}`,
    );
    for (const nucid of targets) command.run({ db, nucid, value, jobName });
    if (!command.readOnly) writeConsole(store, dbid, 'commandDone', `${command.name} is complete`);
  }
  return consoleSince(store, start);
}

function addressedNuclei(db: Db, nucid: number | undefined): number[] {
  const active = activeNuclei(db).map((nucleus) => nucleus.nucid);
  const addressed = nucid === undefined ? active.slice(0, 1) : active.filter((other) => nucid === 0 || other === nucid);
  if (addressed.length > 0) return addressed;
  return refuse(
    'nucleusInactive',
    `Response 148: ${nucid ? `nucleus ${nucid}` : 'the nucleus'} of database ${installationOf(db).dbid} is not active`,
  );
}
