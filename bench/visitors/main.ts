import { Command, InvalidArgumentError } from 'commander';
import { MOST_MEMORY_MB, runCrowd } from './crowd.ts';

function upTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^[1-9]\d*$/.test(text) || Number(text) > most) throw new InvalidArgumentError(`Give 1 to ${most}.`);
    return Number(text);
  };
}

const { visitors, seconds } = new Command('npm run visitors --')
  .description('Has many visitors use a demo server at once; fails on any error or too much memory')
  .option('--visitors <n>', 'how many', upTo(200), 50)
  .option('--seconds <n>', 'for how long', upTo(600), 60)
  .parse()
  .opts<{ visitors: number; seconds: number }>();

const { errors, ...report } = await runCrowd(visitors, seconds);
console.log(
  JSON.stringify({ visitors, seconds, ...report, errors: errors.length, firstErrors: errors.slice(0, 5) }, null, 2),
);
if (errors.length > 0 || report.memoryMb.peak > MOST_MEMORY_MB) process.exitCode = 1;
