import type { Command } from 'commander';
import { FAULTS, type FaultName } from '../../../engine/index.ts';
import { siteCommand, wholeNumber, withSite, type NucleusOptions } from '../support.ts';

export function addRecoveryCommands(program: Command): void {
  siteCommand(program, 'fault', 'break something on purpose')
    .argument('<name>', Object.keys(FAULTS).join(', '))
    .argument('[target]', 'such as DATA for destroy')
    .option('--nucid <n>', 'the cluster nucleus', wholeNumber)
    .action((path: string, name: FaultName, target: string | undefined, { db, nucid }: NucleusOptions) => {
      console.log(withSite(path, (site) => site.inject(name, target, { dbid: db, nucid })).text);
    });
}
