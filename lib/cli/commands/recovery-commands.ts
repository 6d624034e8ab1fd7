import type { Command } from 'commander';
import { FAULTS, rehearsalReport, rehearse, type FaultName } from '../../../engine/index.ts';
import { readInput } from '../input.ts';
import {
  clearProgress,
  EXIT_REFUSED,
  printJson,
  showProgress,
  siteCommand,
  wholeNumber,
  withSite,
  type DatabaseOption,
  type NucleusOptions,
} from '../support.ts';

interface RehearseOptions extends DatabaseOption {
  job?: string;
  recover?: string;
  json?: boolean;
}

export function addRecoveryCommands(program: Command): void {
  siteCommand(program, 'fault', 'break something on purpose')
    .argument('<name>', Object.keys(FAULTS).join(', '))
    .argument('[target]', 'such as DATA for destroy')
    .option('--nucid <n>', 'the cluster nucleus', wholeNumber)
    .action((path: string, name: FaultName, target: string | undefined, { db, nucid }: NucleusOptions) => {
      console.log(withSite(path, (site) => site.inject(name, target, { dbid: db, nucid })).text);
    });

  siteCommand(program, 'rehearse', 'recover a copy of the database and compare it with the original')
    .option('--job <file>', 'run this job in place of the generated one (- reads standard input)')
    .option('--recover <parameters>', 'parameters for ADARAI RECOVER, such as RELGEN=1')
    .option('--json', 'print the result as JSON')
    .action((path: string, { db, job, recover, json }: RehearseOptions) => {
      const options = {
        dbid: db,
        job: job === undefined ? undefined : readInput(job),
        statement: recover && `ADARAI RECOVER\nADARAI ${recover}`,
        onProgress: showProgress,
      };
      const result = withSite(path, (site) => rehearse(site, options));
      clearProgress();
      if (json) printJson(result);
      else console.log(rehearsalReport(result));
      if (result.outcome !== 'identical') process.exitCode = EXIT_REFUSED;
    });
}
