import { COMMAND_PARAMETERS, runCommands } from '../../nucleus/commands/index.ts';
import { dibLines } from '../../nucleus/commands/status-displays.ts';
import { isActive } from '../../nucleus/nucleus.ts';
import { reachDib, reachNucleus } from '../access.ts';
import { defineFunction } from '../step.ts';

export const opercom = defineFunction({
  name: 'OPERCOM',
  summary: 'Sends operator commands to the nucleus. DDIB alone also works while it is down.',
  parameters: COMMAND_PARAMETERS,
  run(call) {
    const db = Object.keys(call.values).join() === 'DDIB' ? reachDib(call) : reachNucleus(call);
    if (!isActive(db)) return call.print(...dibLines(db));
    for (const { key, text } of runCommands(db, call.values, call.task.jobName)) call.report(key, text);
  },
});
