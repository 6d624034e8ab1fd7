// npm run simulate -- [--histories N] [--seed N] [--trace]
import { Command } from 'commander';
import { wholeNumber } from '../lib/cli/support.ts';
import { runHistory, type History } from './simulation/history.ts';

const REPORT_EVERY = 500;

const { histories, seed, trace } = new Command('simulate')
  .description('Checks the recoverability verdict and the recovery job against random histories')
  .option('--histories <n>', 'how many to run', wholeNumber, 200)
  .option('--seed <n>', 'the seed of the first; each further one adds 1', wholeNumber, 1)
  .option('--trace', 'print what each history did, and the whole of a failure')
  .parse()
  .opts<{ histories: number; seed: number; trace?: boolean }>();

const counts = new Map<string, number>();

function tally({ kind, outcome }: History): void {
  const keys = [
    `site ${kind}`,
    outcome?.verdict ?? 'FAILED',
    ...(outcome?.fellBack ? ['recovered to the fallback'] : []),
  ];
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
}

function report(done: number): void {
  const shares = [...counts].sort().map(([key, count]) => `${key} ${count} (${((100 * count) / done).toFixed(1)}%)`);
  const { user, system } = process.cpuUsage();
  console.log(`${done} histories, ${Math.round((user + system) / 1e6)} s of CPU: ${shares.join(', ')}`);
}

for (let done = 1; done <= histories; done++) {
  const history = runHistory(seed + done - 1);
  tally(history);
  if (trace) console.log([`Seed ${history.seed}, ${history.kind}`, ...history.trace].join('\n  '));
  if (history.failure) {
    console.log(
      `Seed ${history.seed} failed: ${trace ? history.failure : history.failure.split('\n')[0]?.slice(0, 200)}`,
    );
    console.log(`  Replay it with: npm run simulate -- --seed ${history.seed} --histories 1 --trace`);
    process.exitCode = 1;
  }
  if (done % REPORT_EVERY === 0 || done === histories) report(done);
}
