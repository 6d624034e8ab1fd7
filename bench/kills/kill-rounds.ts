import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createSite, openSite, type Site } from '../../engine/index.ts';
import { removeSiteFile } from '../../engine/store/site-file.ts';
import { Random } from '../../engine/system/random.ts';
import { mustRun, prepareRecovery } from '../support/jobs.ts';
import { CLI, post, serveFolder, stop } from '../support/processes.ts';

export const VICTIMS = ['cli', 'server'] as const;
export const ACTIVITIES = ['workload', 'save', 'restore', 'log copies'] as const;
const RECORDS = 20_000;
const TRANSACTIONS = 4000;
const LOG_SWITCHES = 30;
/** Acknowledged work goes to this file, which is then locked, so that whatever the victim commits cannot hide its loss. */
const WITNESS_FILE = 6;

export type Victim = (typeof VICTIMS)[number];
export type Activity = (typeof ACTIVITIES)[number];

/** Without `text` it is a workload. */
interface Doomed {
  text?: string;
}

function digest(site: Site, file?: number): string {
  const hash = createHash('sha256');
  site.dump((record) => hash.update(JSON.stringify(record)), { file });
  return hash.digest('hex');
}

/** Kills a process in the middle of its work on a fresh copy of one site, and checks what is left. */
export class KillRounds {
  private readonly template: string;
  private readonly file: string;
  /** How long each activity takes when left alone. */
  private readonly durations = new Map<Activity, number>();

  constructor(private readonly folder: string) {
    this.template = path.join(folder, 'template');
    this.file = path.join(folder, 'victim.site');
    createSite(this.template, { scenario: 'lab', records: RECORDS }).close();
  }

  /** True if the kill came before the work had ended. Throws if anything acknowledged was lost. */
  async round(victim: Victim, activity: Activity, seed: number): Promise<boolean> {
    if (!this.durations.has(activity))
      this.durations.set(activity, (await this.attempt('cli', activity, seed, Infinity)).milliseconds);
    return (
      await this.attempt(victim, activity, seed, new Random(seed).fraction() * (this.durations.get(activity) ?? 0))
    ).interrupted;
  }

  private async attempt(
    victim: Victim,
    activity: Activity,
    seed: number,
    delay: number,
  ): Promise<{ interrupted: boolean; milliseconds: number }> {
    removeSiteFile(this.file);
    fs.copyFileSync(this.template, this.file);
    let site = openSite(this.file);
    const padding = 1 + (seed % 90);
    site.work({ transactions: 200, seed, files: [WITNESS_FILE] });
    mustRun(site, `ADADBS MODFCB FILE=${WITNESS_FILE},ASSOPFAC=${padding}`);
    site.operate(`LOCKF=${WITNESS_FILE}`);
    const acknowledged = digest(site, WITNESS_FILE);
    const doomed = this.prepare(site, activity);
    const jobId = site.view('jobs').total + 1;
    site.close();

    const milliseconds = await this.runAndKill(victim, doomed, jobId, delay);

    site = openSite(this.file);
    try {
      assert.deepEqual(site.verify().problems, []);
      const { status } = site.view('job', jobId);
      assert.ok(status === 'interrupted' || status === 'ended', `the job is shown as ${status}`);
      this.recover(site, activity, doomed);
      assert.equal(digest(site, WITNESS_FILE), acknowledged);
      assert.equal(site.view('file', WITNESS_FILE).assopfac, padding);
      return { interrupted: status === 'interrupted', milliseconds };
    } finally {
      site.close();
    }
  }

  private prepare(site: Site, activity: Activity): Doomed {
    if (activity === 'workload') return {};
    if (activity === 'save') return { text: 'ADASAV SAVE' };
    if (activity === 'log copies')
      return {
        text: Array.from({ length: LOG_SWITCHES }, () => 'ADARUN PROG=ADADBS\nADADBS OPERCOM FEOFPL').join('\n'),
      };
    site.work({ transactions: TRANSACTIONS });
    return { text: prepareRecovery(site) };
  }

  /** An interrupted recovery is run again. After anything else, a new recovery must give back what is stored now. */
  private recover(site: Site, activity: Activity, { text }: Doomed): void {
    if (activity === 'restore') {
      if (site.view('database').nucleus === 'active') site.operate('ADAEND');
      return mustRun(site, text ?? '');
    }
    const stored = digest(site);
    assert.deepEqual(
      site.view('recoverability').reasons.filter(({ effect }) => effect !== 'recoverable'),
      [],
    );
    mustRun(site, prepareRecovery(site));
    assert.equal(digest(site), stored);
  }

  /** Returns how long the job ran. The observer is closed before the kill, so the victim dies as the site's only user. */
  private async runAndKill(victim: Victim, doomed: Doomed, jobId: number, delay: number): Promise<number> {
    const kill = victim === 'cli' ? this.startCli(doomed) : await this.startServer(doomed);
    const observer = openSite(this.file);
    const job = (): { endedAt: number | null } | undefined =>
      observer.view('jobs').total >= jobId ? observer.view('job', jobId) : undefined;
    while (!job()) await sleep(2);
    const start = performance.now();
    while (delay === Infinity && job()?.endedAt === null) await sleep(5);
    observer.close();
    if (delay < Infinity) await sleep(delay);
    const milliseconds = performance.now() - start;
    await kill();
    return milliseconds;
  }

  private startCli({ text }: Doomed): () => Promise<void> {
    const args = text
      ? ['run', this.file, '-', '--concurrent', String(TRANSACTIONS)]
      : ['work', this.file, '--transactions', String(TRANSACTIONS)];
    const child = spawn(process.execPath, [CLI, ...args], { stdio: ['pipe', 'ignore', 'ignore'] });
    child.stdin.end(text);
    return () => stop(child, 'SIGKILL');
  }

  private async startServer({ text }: Doomed): Promise<() => Promise<void>> {
    const server = await serveFolder(this.folder);
    const api = `${server.origin}/api/sites/victim`;
    await (text
      ? post(`${api}/jobs`, { text, concurrent: TRANSACTIONS })
      : post(`${api}/work`, { transactions: TRANSACTIONS }));
    return () => server.stop('SIGKILL');
  }
}
