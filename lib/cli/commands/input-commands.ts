import type { Command } from 'commander';
import { createSite, SCENARIOS, type CreateOptions } from '../../../engine/index.ts';
import { readInput } from '../input.ts';
import {
  clearProgress,
  printJson,
  showProgress,
  siteCommand,
  wholeNumber,
  withSite,
  type DatabaseOption,
} from '../support.ts';

/** The commands that read a user's files. */
export function addInputCommands(program: Command): void {
  program
    .command('init')
    .description('build a site')
    .argument('<site>', 'the site file to create')
    .option('--scenario <name>', Object.keys(SCENARIOS).join(', '), 'demo')
    .option('--seed <n>', 'the seed of the generated records', wholeNumber, 1)
    .option('--records <n>', 'the records in file 1', wholeNumber)
    .option('--force', 'replace an existing file')
    .action((path: string, options: CreateOptions) => {
      createSite(path, options).close();
      console.log(`Created ${path}`);
    });

  siteCommand(program, 'run', 'run JCL or bare control statements')
    .argument('<file>', 'the job, or - for standard input')
    .option('--strict', "treat the manual's misprints as errors")
    .option('--concurrent <n>', 'user transactions to commit during an online save', wholeNumber)
    .option('--json', 'print the jobs as JSON')
    .action(
      (
        path: string,
        file: string,
        { db, json, ...options }: DatabaseOption & { json?: boolean; strict?: boolean; concurrent?: number },
      ) => {
        const text = readInput(file);
        const { exitCode, jobs, output } = withSite(path, (site) =>
          site.run(text, { ...options, dbid: db, onProgress: showProgress }),
        );
        clearProgress();
        if (json) printJson({ exitCode, jobs });
        else console.log(output);
        process.exitCode = exitCode;
      },
    );

  siteCommand(program, 'put', 'write a text data set or member')
    .argument('<dsn>', 'the name, such as LIB(MEMBER)')
    .argument('<file>', 'the text, or - for standard input')
    .action((path: string, dsn: string, file: string) => {
      const text = readInput(file);
      withSite(path, (site) => site.put(dsn, text));
    });
}
