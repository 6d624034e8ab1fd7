import type { Command } from 'commander';
import { Refusal, workSummary, type WorkOptions } from '../../../engine/index.ts';
import {
  clearProgress,
  EXIT_REFUSED,
  showProgress,
  siteCommand,
  wholeNumber,
  withSite,
  WrongCall,
  type DatabaseOption,
  type NucleusOptions,
} from '../support.ts';

export function addOperatingCommands(program: Command): void {
  siteCommand(program, 'oper', 'enter an operator command, or S ADANUC to start the nucleus')
    .argument('<command...>', 'such as FEOFPL or LOCKF=6')
    .option('--nucid <n>', 'the cluster nucleus; 0 for all', wholeNumber)
    .action((path: string, words: string[], { db, nucid }: NucleusOptions) => {
      const { ok, output } = withSite(path, (site) => site.operate(words.join(' '), { dbid: db, nucid }));
      (ok ? console.log : console.error)(output);
      if (!ok) process.exitCode = EXIT_REFUSED;
    });

  siteCommand(program, 'work', 'let simulated users update the database')
    .option('--transactions <n>', 'transactions to commit', wholeNumber)
    .option('--seed <n>', 'the seed of their choices', wholeNumber)
    .option('--leave-open <n>', 'further users who stop with uncommitted updates', wholeNumber)
    .option('--files <list>', 'use only these files, such as 1,2', (text) => text.split(',').map(wholeNumber))
    .option('--refresh <file>', 'first let a program empty this file, if its PGMREFRESH allows', wholeNumber)
    .action((path: string, { db, transactions, ...rest }: DatabaseOption & Partial<WorkOptions>) => {
      if (transactions === undefined && rest.refresh === undefined)
        throw new WrongCall('Give --transactions or --refresh.');
      const options = { ...rest, transactions: transactions ?? 0 };
      const result = withSite(path, (site) => site.work({ ...options, dbid: db, onProgress: showProgress }));
      clearProgress();
      console.log(workSummary(result));
      if (result.stopped) throw new Refusal(result.stopped);
    });
}
