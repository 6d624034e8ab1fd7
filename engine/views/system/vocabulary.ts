import { installationOf } from '../../database/installation.ts';
import { FAULTS, type FaultName } from '../../jobs/faults.ts';
import { ADARUN } from '../../nucleus/adarun.ts';
import { OPERATOR_COMMANDS } from '../../nucleus/commands/index.ts';
import { readSetting } from '../../store/settings.ts';
import { COMMON_PARAMETERS, type Parameter, type UtilitySyntax } from '../../syntax/cards/declaration.ts';
import { MOST_INPUT_BYTES } from '../../syntax/input/clean.ts';
import { INPUT_ENCODINGS } from '../../syntax/input/decode.ts';
import { armedFaults } from '../../system/armed-faults.ts';
import { UTILITIES } from '../../utilities/index.ts';
import type { ViewRequest } from '../request.ts';

export interface Word {
  name: string;
  help: string;
}

export interface KeywordWord extends Word {
  takesValue: boolean;
  required: boolean;
  choices: readonly string[];
}

export interface UtilityWord extends Word {
  defaultFunction: string | null;
  functions: (Word & { keywords: KeywordWord[] })[];
}

export interface FaultsView {
  /** `targets` is `dsn` for a fault that takes any data set. */
  faults: { name: FaultName; help: string; targets: readonly string[] | 'dsn' }[];
  /** Faults that wait for their moment. */
  armed: string[];
  exitOff: boolean;
}

function keywordWord(name: string, { help, kind, required = false, choices = [] }: Parameter): KeywordWord {
  return { name, help, required, choices, takesValue: kind !== 'flag' };
}

function utilityWord({ name, summary, functions, defaultFunction, isAdarun }: UtilitySyntax): UtilityWord {
  return {
    name,
    help: summary,
    defaultFunction: defaultFunction ?? null,
    functions: functions.map((declared) => ({
      name: declared.name,
      help: declared.summary,
      keywords: Object.entries<Parameter>({ ...declared.parameters, ...(isAdarun ? {} : COMMON_PARAMETERS) })
        .filter(([, { unsimulated }]) => unsimulated !== 'refused')
        .map(([keyword, parameter]) => keywordWord(keyword, parameter)),
    })),
  };
}

/** What an editor must know: the words of control statements, and which files can be read. */
export function vocabularyView(): { utilities: UtilityWord[]; encodings: readonly string[]; mostInputBytes: number } {
  return {
    utilities: [ADARUN as UtilitySyntax, ...UTILITIES].map(utilityWord),
    encodings: INPUT_ENCODINGS,
    mostInputBytes: MOST_INPUT_BYTES,
  };
}

/** What can be entered at the operator console. */
export function operatorCommandsView({ db }: ViewRequest): { commands: KeywordWord[] } {
  const starts = installationOf(db).procedures.map((procedure) =>
    keywordWord(`S ${procedure}`, { kind: 'flag', help: 'Start the nucleus with this procedure.' }),
  );
  const simulated = OPERATOR_COMMANDS.filter(({ parameter }) => !parameter.unsimulated);
  return { commands: [...starts, ...simulated.map(({ name, parameter }) => keywordWord(name, parameter))] };
}

export function faultsView({ store }: ViewRequest): FaultsView {
  return {
    faults: Object.entries<{ help: string; targets?: readonly string[] | 'dsn' }>(FAULTS).map(
      ([name, { help, targets = [] }]) => ({ name: name as FaultName, help, targets }),
    ),
    armed: armedFaults(store),
    exitOff: readSetting(store, 'exitOff') ?? false,
  };
}
