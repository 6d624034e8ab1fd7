import { OPERATOR_COMMANDS } from '../../nucleus/commands/index.ts';
import { SWITCHED_PARAMETERS } from '../../nucleus/commands/parameter-commands.ts';
import { sessionParameters, type SessionParameter } from '../../nucleus/monitor.ts';
import type { ViewRequest } from '../request.ts';
import { chosenNucleus, type SessionSubject } from './subject.ts';

export interface ParameterView extends Omit<SessionParameter, 'fallback'> {
  default: string | null;
  modifiable: boolean;
  /** The operator command that changes it: `value` is KEYWORD=value; `switch` is KEYWORD for YES, NOKEYWORD for NO. */
  command: 'value' | 'switch' | null;
}

export interface ParametersView {
  session: SessionSubject;
  parameters: ParameterView[];
}

export function parametersView(request: ViewRequest): ParametersView {
  const { nucleus, session } = chosenNucleus(request);
  const parameters = sessionParameters(nucleus).map(({ fallback, ...parameter }): ParameterView => {
    const modifiable = OPERATOR_COMMANDS.some(({ name }) => name === parameter.keyword);
    const command = SWITCHED_PARAMETERS.includes(parameter.keyword) ? 'switch' : modifiable ? 'value' : null;
    return { ...parameter, default: fallback, modifiable, command };
  });
  return { session, parameters };
}
