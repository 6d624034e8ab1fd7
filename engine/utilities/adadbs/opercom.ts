import { COMMAND_PARAMETERS, runCommands } from '../../nucleus/commands/index.ts';
import { reachNucleus } from '../access.ts';
import { defineFunction } from '../step.ts';

export const opercom = defineFunction({
  name: 'OPERCOM',
  summary: 'Sends operator commands to the nucleus.',
  parameters: COMMAND_PARAMETERS,
  run(call) {
    for (const { key, text } of runCommands(reachNucleus(call), call.values, call.task.jobName)) call.report(key, text);
  },
});
