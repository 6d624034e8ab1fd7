import type { Db } from '../../database/installation.ts';
import type { Parameter, ValueTypes } from '../../syntax/cards/declaration.ts';

export interface CommandCall<Value> {
  db: Db;
  nucid: number;
  value: Value;
  jobName: string;
}

/** An operator command. `parameter` declares its value the way ADADBS OPERCOM reads it. */
export interface OperatorCommand<Declared extends Parameter = Parameter> {
  name: string;
  parameter: Declared;
  /** It may be sent to every nucleus of a cluster with GLOBAL. */
  global?: boolean;
  /** It only displays. */
  readOnly?: boolean;
  /** What it displays goes to the console log. */
  run(call: CommandCall<ValueTypes[Declared['kind']]>): void;
}

export function defineCommand<const Declared extends Parameter>(command: OperatorCommand<Declared>): OperatorCommand {
  return command;
}
