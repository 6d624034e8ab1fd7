import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../lib/cli/support.ts';
import { ACTIVITIES, KillRounds, VICTIMS } from './kills/kill-rounds.ts';

const { kills, seed } = new Command('npm run kills --')
  .option('--kills <n>', 'how many processes to kill', wholeNumber, 500)
  .option('--seed <n>', 'the first round', wholeNumber, 0)
  .parse()
  .opts<{ kills: number; seed: number }>();

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-kills-'));
const cases = VICTIMS.flatMap((victim) =>
  ACTIVITIES.map((activity) => ({ victim, activity, kills: 0, interrupted: 0, failed: 0 })),
);
try {
  const rounds = new KillRounds(folder);
  for (let round = seed; round < seed + kills; round++) {
    const tally = cases[round % cases.length] as (typeof cases)[number];
    tally.kills++;
    try {
      if (await rounds.round(tally.victim, tally.activity, round)) tally.interrupted++;
    } catch (error) {
      tally.failed++;
      process.exitCode = 1;
      console.error(`Seed ${round}, ${tally.victim}, ${tally.activity}: ${(error as Error).message}`);
    }
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
console.table(cases);
