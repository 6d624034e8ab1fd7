import { allFcbs, readFdt } from '../../engine/database/fcb.ts';
import { readGcb } from '../../engine/database/gcb.ts';
import type { Verdict } from '../../engine/index.ts';
import { cloneRecords, fingerprint } from './model.ts';
import { PREFIX } from './small-sites.ts';
import type { World } from './world.ts';

const SUCCESS = 4;
const DISASTERS = [['DATA'], ['DATA'], ['ASSO'], ['WORK'], ['ASSO', 'DATA', 'WORK']];

export interface Outcome {
  verdict: Verdict;
  /** The verdict named an earlier point, and a job that needed no editing recovered to it. */
  fellBack: boolean;
}

/** The GCB, FCBs and FDTs, without what open transactions or a rerun change. */
function structure({ db }: World, withExtents: boolean): string {
  const files = allFcbs(db).map(
    ({ records, updates, loadedAt, indexBlocks, fillBlock, reuseIsn, locks, extents, ...fcb }) =>
      JSON.stringify([Object.entries(fcb).sort(), withExtents && extents, readFdt(db, fcb.number)]),
  );
  return [JSON.stringify(readGcb(db)), ...files].join('\n');
}

function generateAndRun(world: World, statement: string): boolean {
  return world.run(statement, 0, SUCCESS) && world.run(world.site.get(`${PREFIX}.RECOVER`), 0, SUCCESS);
}

function requireRecovery(world: World, statement: string): void {
  if (!generateAndRun(world, statement))
    throw new Error(`The verdict was recoverable, but a job failed\n${world.output}`);
  world.requireExact(statement);
  const { problems = [] } = world.chance(0.15) ? world.site.verify() : {};
  if (problems.length > 0) throw new Error(`The recovered site is inconsistent: ${JSON.stringify(problems)}`);
}

export function isRecoverable({ site }: World): boolean {
  return site.view('recoverability').verdict === 'recoverable';
}

/** Loses part of the database, and holds the verdict to its word. */
export function disaster(world: World, knownRecoverable = false): Outcome {
  const { site, random, model } = world;
  const optimized = world.chance(0.2);
  const before = structure(world, !optimized);
  const early = knownRecoverable || world.chance(0.5) ? site.view('recoverability') : undefined;
  for (const part of random.pick(DISASTERS)) world.inject('destroy', part);
  const { formatJob, destroyed } = site.view('repairs');
  const late = early ? undefined : site.view('recoverability');
  const { verdict, fallback, reasons } = (early ?? late) as NonNullable<typeof early>;
  world.trace.push(`verdict ${verdict}: ${reasons.map(({ text }) => text).join(' | ')}`);
  if (destroyed.length === 0 || !world.run(formatJob as string))
    throw new Error(`Nothing was formatted\n${world.output}`);
  if (verdict === 'recoverable') {
    requireRecovery(world, optimized ? 'ADARAI RECOVER OPT=YES' : 'ADARAI RECOVER');
    const after = structure(world, !optimized);
    if (after !== before) throw new Error(`The control blocks differ:\n${before}\n--- recovered:\n${after}`);
    return { verdict, fellBack: false };
  }
  const fellBack = fallback !== null && generateAndRun(world, fallback.statement);
  if (fellBack && !model.past.has(fingerprint(world.stored())))
    throw new Error(`${fallback.statement} gave a state that was never committed\n${world.output}`);
  return { verdict, fellBack };
}

/** Recovers one file, either as it is or to just before a mistake. */
export function recoverFile(world: World): void {
  const { model } = world;
  const file = world.someFile();
  world.stop();
  world.start();
  if (world.nuclei().length === 0 || !model.records.has(file) || !isRecoverable(world)) return;
  const committed = cloneRecords(model.records);
  let statement = `ADARAI RECOVER FILE=${file}`;
  if (world.chance(0.7) && world.run(`ADADBS ${world.random.pick(['DELETE', 'REFRESH'])} FILE=${file}`)) {
    const point = world.site.view('points').points.find(({ type }) => type === 'utility');
    model.replace(world.stored());
    if (!isRecoverable(world)) return;
    statement = world.site.view('recovery', undefined, { file: String(file), ...point?.query }).statement;
    model.replace(committed);
  }
  if (world.chance(0.3)) world.stop();
  requireRecovery(world, statement);
  world.start();
}
