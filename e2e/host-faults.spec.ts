import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test as base } from '@playwright/test';
import { ACTIVITIES, KillRounds, VICTIMS } from '../bench/kills/kill-rounds.ts';
import { mustRun, prepareRecovery } from '../bench/support/jobs.ts';
import { CLI, post, serveFolder } from '../bench/support/processes.ts';
import { createSite, FORMAT_VERSION } from '../engine/index.ts';
import { Sqlite } from '../engine/store/sqlite.ts';
import { records, withSite } from './support/sites.ts';

const NOBODY = 65534;

const test = base.extend({
  async folder({}, use) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-host-'));
    await use(folder);
    fs.rmSync(folder, { recursive: true });
  },
  async file({ folder }, use) {
    const site = createSite(path.join(folder, 'lab.site'), { scenario: 'lab' });
    site.work({ transactions: 50 });
    site.close();
    await use(site.path);
  },
});

function aos(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', ...options });
  return { status, text: stdout + stderr };
}

function expectSoundAndRecoverable(file) {
  withSite(file, (site) => {
    expect(site.verify().problems).toEqual([]);
    const stored = records(site);
    mustRun(site, prepareRecovery(site));
    expect(records(site) === stored).toBe(true);
  });
}

const newestJob = (file) => withSite(file, (site) => site.view('jobs').jobs.find(({ origin }) => origin !== 'exit'));

for (const victim of VICTIMS) {
  test(`SIGKILL of the ${victim} loses nothing that was acknowledged`, async ({ folder }) => {
    test.slow();
    const rounds = new KillRounds(folder);
    const hits = [];
    for (const [index, activity] of [...ACTIVITIES, ...ACTIVITIES].entries())
      hits.push(await rounds.round(victim, activity, index));
    expect(hits).toContain(true);
  });
}

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} cancels a long command and leaves one whole file`, async ({ folder, file }) => {
    const child = spawn(process.execPath, [CLI, 'work', file, '--transactions', '10000000'], { stdio: 'ignore' });
    await expect.poll(() => newestJob(file).progress?.done).toBeGreaterThan(0);
    child.kill(signal);
    await once(child, 'exit');
    expect(fs.readdirSync(folder)).toEqual(['lab.site']);
    expect(newestJob(file).status).toBe('interrupted');
    expectSoundAndRecoverable(file);
  });
}

test('a running server shows the job of a killed command as interrupted', async ({ folder, file }) => {
  const server = await serveFolder(folder);
  const status = async () =>
    (await (await fetch(`${server.origin}/api/sites/lab/views/jobs`)).json()).jobs.find(
      ({ origin }) => origin === 'workload',
    ).status;
  try {
    const child = spawn(process.execPath, [CLI, 'work', file, '--transactions', '10000000'], { stdio: 'ignore' });
    await expect.poll(status).toBe('running');
    child.kill('SIGKILL');
    await expect.poll(status).toBe('interrupted');
  } finally {
    await server.stop();
  }
  expect(fs.readdirSync(folder)).toEqual(['lab.site']);
});

test('a full disk stops the job with the cause, and the site stays sound', ({ file }) => {
  const blocks = Math.ceil(fs.statSync(file).size / 512) + 200;
  const limited = spawnSync(
    'sh',
    ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, CLI, 'work', file, '--transactions', '200000'],
    { encoding: 'utf8' },
  );
  expect([limited.status, limited.stderr]).toEqual([1, expect.stringMatching(/SIM-050 .* disk is full/)]);
  expect(newestJob(file).status).toBe('interrupted');
  expectSoundAndRecoverable(file);
});

test('a process that met a full disk carries on once there is room', ({ file }) => {
  withSite(file, (site) => {
    const before = records(site);
    site.store.connection.pragma('max_page_count = 1');
    expect(() => site.run('ADASAV SAVE')).toThrow(/SIM-050/);
    site.store.connection.pragma('max_page_count = 1000000');
    expect(site.run('ADASAV SAVE').exitCode).toBe(0);
    expect(site.view('jobs').jobs.filter(({ endedAt }) => endedAt === null)).toEqual([]);
    expect(records(site)).toBe(before);
  });
  expectSoundAndRecoverable(file);
});

test('a read-only site can be shown, and a change is refused', ({ folder, file }) => {
  fs.chmodSync(folder, 0o777);
  fs.chmodSync(file, 0o444);
  const before = fs.readFileSync(file);
  // Root may write anything, so the child gives that up once it has loaded the engine.
  const script = `
    import { createSite, openSite } from ${JSON.stringify(path.resolve('dist/engine.js'))};
    createSite(':memory:', { scenario: 'lab' }).close();
    if (process.getuid() === 0) process.seteuid(${NOBODY});
    const site = openSite(process.argv[1]);
    console.log(site.view('file', 1).name);
    try { site.work({ transactions: 1 }); } catch (error) { console.log(error.message); }`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script, file], {
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(/^EMPLOYEES\nSIM-051 .* read-only/);
  expect(fs.readFileSync(file).equals(before)).toBe(true);
});

function withPragma(file, pragma) {
  const connection = new Sqlite(file);
  connection.pragma(pragma);
  connection.close();
}

for (const [kind, spoil, cause] of [
  ['truncated', (file) => fs.truncateSync(file, 100_000), /SIM-004 .* damaged or cut short/],
  ['empty', (file) => fs.truncateSync(file, 0), /SIM-002 .* not a site file/],
  ['text', (file) => fs.writeFileSync(file, '//JOB\n'.repeat(500)), /SIM-002 .* not a site file/],
  ['foreign SQLite', (file) => withPragma(file, 'application_id = 7'), /SIM-002 .* not a site file/],
  ['newer', (file) => withPragma(file, `user_version = ${FORMAT_VERSION + 1}`), /SIM-003 .* format version/],
]) {
  test(`a site file that is ${kind} is refused untouched`, ({ folder, file }) => {
    spoil(file);
    const before = fs.readFileSync(file);
    expect(aos(['work', file, '--transactions', '1'])).toEqual({ status: 2, text: expect.stringMatching(cause) });
    expect(aos(['verify', file]).status).toBe(1);
    expect(fs.readFileSync(file).equals(before)).toBe(true);
    expect(fs.readdirSync(folder)).toEqual(['lab.site']);
  });
}

test('several commands and the server write one site at once', async ({ folder, file }) => {
  const server = await serveFolder(folder);
  const api = `${server.origin}/api/sites/lab`;
  const run = (...args) => promisify(execFile)(process.execPath, [CLI, ...args]);
  const job = (name, text) => {
    fs.writeFileSync(path.join(folder, name), text);
    return run('run', file, path.join(folder, name));
  };
  const served = async (route, body) => {
    const { jobId } = await post(`${api}/${route}`, body);
    await expect.poll(async () => (await (await fetch(`${api}/views/job/${jobId}`)).json()).code).toBe(0);
  };
  try {
    await Promise.all([
      ...[1, 2, 3].map((seed) => run('work', file, '--transactions', '5000', '--seed', String(seed))),
      job('save', 'ADASAV SAVE'),
      job('save-again', 'ADASAV SAVE'),
      job('change', 'ADADBS MODFCB FILE=2,ASSOPFAC=7'),
      run('oper', file, 'FEOFPL'),
      served('work', { transactions: 5000 }),
      served('jobs', { text: 'ADADBS MODFCB FILE=6,ASSOPFAC=8' }),
    ]);
  } finally {
    await server.stop();
  }
  withSite(file, (site) => {
    expect(site.view('overview').session.transactions).toBe(20_050);
    expect([site.view('file', 2).assopfac, site.view('file', 6).assopfac]).toEqual([7, 8]);
  });
  expectSoundAndRecoverable(file);
});

test('a request sent twice runs once', async ({ folder, file }) => {
  const server = await serveFolder(folder);
  try {
    const send = () => post(`${server.origin}/api/sites/lab/work`, { transactions: 10, requestId: 'twice' });
    const [first, second] = await Promise.all([send(), send()]);
    expect(second.jobId).toBe(first.jobId);
    await expect.poll(() => newestJob(file).status).toBe('ended');
  } finally {
    await server.stop();
  }
  expect(withSite(file, (site) => site.view('overview').session.transactions)).toBe(60);
});
