import { pendingAutorestarts } from '../../engine/nucleus/nucleus.ts';
import { datasetsOfKind } from '../../engine/system/catalog.ts';
import { cloneRecords, type Records } from './model.ts';
import { disaster, isRecoverable, recoverFile } from './recoveries.ts';
import type { World } from './world.ts';

type Action = (world: World) => void;

function someNucleus(world: World): number | undefined {
  return world.random.pick(world.nuclei()) || undefined;
}

function whileDown(world: World, work: () => void): void {
  world.stop();
  work();
  world.start();
}

function service(world: World): void {
  const { random, model } = world;
  const [file, other, free] = [world.someFile(), world.someFile(), world.freeFile()];
  const choices: [statement: string, effect?: (records: Records) => unknown][] = [
    [`ADADBS DELETE FILE=${file}${world.chance(0.3) ? ',KEEPFDT' : ''}`, (records) => records.delete(file)],
    [`ADADBS REFRESH FILE=${file}`, (records) => records.get(file)?.clear()],
    [
      `ADADBS RENUMBER FILES=${file},${free}`,
      (records) => records.set(free, records.get(file) ?? new Map()).delete(file),
    ],
    [`ADADBS MODFCB FILE=${file},ASSOPFAC=${random.between(1, 60)},DATAPFAC=${random.between(1, 60)}`],
    [`ADADBS RENAME FILE=${file},NAME=N${random.between(1, 99)}`],
    [`ADADBS ISNREUSE FILE=${file},MODE=${random.pick(['ON', 'OFF'])}`],
    [`ADADBS ALLOCATE FILE=${file},${random.pick(['DS', 'NI'])}SIZE=${random.between(1, 9)}B`],
    [`ADADBS DEALLOCATE FILE=${file},DSSIZE=${random.between(1, 5)}B`],
    [`ADADBS NEWFIELD FILE=${file},FNDEF='01,Z${random.between(0, 9)},8,A,NU'`],
    [`ADADBS ENCODEF FILE=${file},UWCODE=3396`],
    [`ADAINV COUPLE FILES=${file},${other},DESCRIPTOR='PN,PN'`],
    [`ADADBS UNCOUPLE FILES=${file},${other}`],
  ];
  const [statement, effect] = random.pick(choices);
  if (world.run(statement) && effect) model.change(effect);
}

function unloadAndLoad(world: World): void {
  const [source, file] = [world.someFile(), world.freeFile()];
  if (!world.run(`ADAULD UNLOAD FILE=${source}`)) return;
  const records = [...(world.model.records.get(source) ?? [])].sort(([a], [b]) => a - b);
  const load = (): void => {
    if (!world.run(`ADALOD LOAD FILE=${file},MAXISN=900,DSSIZE=${world.random.between(1, 3)}B,IGNFDT`)) return;
    world.model.change((files) => files.set(file, new Map(records.map(([, data], index) => [index + 1, data]))));
  };
  if (world.chance(0.25)) whileDown(world, load);
  else load();
}

function save(world: World): void {
  const { random } = world;
  const variant = random.pick(['', '', '', 'DRIVES=2', 'TWOCOPIES', 'DELTA', 'DELTA', `FILES=${world.someFile()}`]);
  const run = (): void => {
    const dsf = variant === 'DELTA' || world.chance(0.6) ? 'ADARUN DSF=YES\n' : '';
    if (!world.run(`${dsf}ADASAV SAVE ${variant}`, random.pick([0, 4, 12]))) return;
    const snapshot = cloneRecords(world.model.records);
    for (const dsn of world.named(/line .*save of/, 'SAVE')) world.snapshots.set(dsn, snapshot);
  };
  if (world.chance(0.25)) whileDown(world, run);
  else run();
}

/** Restores from the newest save in whichever way suits it, and finishes a restore that is interrupted. */
function restoreNewest(world: World, parameters: string): Records | undefined {
  const saves = datasetsOfKind<{ scope: string; online: unknown }>(world.site.store, 'save');
  const { dsn = '', header } = saves.at(-1) ?? {};
  const how = header?.scope === 'delta' ? 'RESTORE DELTA,' : header?.online ? 'RESTONL ' : 'RESTORE ';
  const statement = `ADASAV ${how}OVERWRITE${parameters}`;
  if (world.chance(0.15)) world.inject('interrupt', world.random.pick(['restore', 'restplog']));
  let done = world.run(statement);
  while (!done && world.output.includes('The restore was interrupted')) {
    const finish = /finish it with (RESTPLOG \S+)/.exec(world.output)?.[1];
    done = world.run(finish ? `ADASAV ${finish}` : statement);
  }
  return done ? (world.snapshots.get(dsn) ?? world.snapshots.get('')) : undefined;
}

function restoreFile(world: World): void {
  const file = world.random.between(1, 4);
  world.operate('FEOFPL,GLOBAL');
  const saved = restoreNewest(world, world.random.pick([`,FILES=${file}`, `,FMOVE=${file}`]))?.get(file);
  if (saved) world.model.change((records) => records.set(file, new Map(saved)));
}

function restoreDatabase(world: World): void {
  whileDown(world, () => {
    const saved = restoreNewest(world, '');
    if (!saved) return;
    world.model.replace(saved);
    world.requireExact('the restore');
  });
}

/** A session of work that BACKOUT takes out again. */
function backOut(world: World): void {
  whileDown(world, () => {});
  const before = cloneRecords(world.model.records);
  const isRecorded = isRecoverable(world);
  const points = isRecorded ? world.site.view('points').points : [];
  const session = points.find(({ type }) => type === 'session-start')?.checkpoint?.plogNumber;
  world.work();
  whileDown(world, () => {});
  if (isRecorded && isRecoverable(world) && world.run(`ADARES BACKOUT PLOGNUM=${session}`, 0, 4)) {
    world.model.replace(before);
    world.requireExact('the backout');
  }
}

function crash(world: World): void {
  world.work(world.random.between(0, 2));
  world.inject('crash', undefined, world.chance(0.5) ? someNucleus(world) : undefined);
  if (world.kind === 'sequential' && world.chance(0.8)) world.run('ADARES COPY');
  if (world.chance(0.85)) world.start();
}

function newWork(world: World): void {
  const size = world.random.between(4, 9);
  if (world.kind === 'cluster') return;
  whileDown(world, () => {
    // Formatting a WORK that a crashed session needs would be a disaster of its own.
    if (pendingAutorestarts(world.db).length === 0 && world.run(`ADAFRM WORKFRM SIZE=${size}`))
      world.run(`ADADEF NEWWORK WORKSIZE=${size}`);
  });
}

function fault(world: World): void {
  const { random, site } = world;
  const scratch = (kind: 'save' | 'plog-copy' | 'unload') => (): void => {
    const dsn = random.pick(datasetsOfKind(site.store, kind).slice(-3))?.dsn;
    if (dsn) world.inject('scratch', dsn);
  };
  const missed = (): void =>
    world.inject('rlog-miss', random.pick(['plcopy', 'session-start', 'session-end', 'commit', 'restonl', 'restplog']));
  random.pick([
    scratch('save'),
    scratch('plog-copy'),
    scratch('plog-copy'),
    scratch('unload'),
    missed,
    missed,
    missed,
    () => world.inject('exit-off'),
    () => world.inject(random.pick(['rlog-error', 'old-save', 'damage-rlog'] as const)),
    () => {
      world.inject('destroy', `PLOGR${random.between(1, 4)}`, someNucleus(world));
      const { formatJob } = site.view('repairs');
      if (formatJob && world.chance(0.8)) world.run(formatJob);
    },
    () => whileDown(world, () => world.run('ADARAI DISABLE')),
    () => whileDown(world, () => world.run('ADARUN PROG=ADANUC,PLOGRQ=NO')),
  ])();
}

function recoverAndGoOn(world: World): void {
  if (world.kind === 'sequential') world.stop();
  if (isRecoverable(world)) disaster(world, true);
  world.start();
}

const WEIGHTS: [weight: number, action: Action][] = [
  [22, (world) => world.work()],
  [6, (world) => world.work(world.random.between(1, 2))],
  [7, (world) => world.operate('FEOFPL', someNucleus(world))],
  [16, service],
  [8, unloadAndLoad],
  [9, save],
  [4, restoreFile],
  [2, restoreDatabase],
  [1, backOut],
  [5, crash],
  [4, (world) => world.operate(world.random.pick(['ADAEND', 'HALT']), someNucleus(world)) && world.start()],
  [1, newWork],
  [6, fault],
  [2, (world) => world.inject('exit-on')],
  [1, (world) => world.run(world.random.pick(['ADARES PLCOPY TWOCOPIES', 'ADARES COPY']), 0, 4)],
  [3, recoverAndGoOn],
  [3, recoverFile],
];

/** Each action as many times as its weight. */
export const ACTIONS: Action[] = WEIGHTS.flatMap(([weight, action]) => Array<Action>(weight).fill(action));
