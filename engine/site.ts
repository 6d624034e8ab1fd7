import { selectDatabase } from './database/installation.ts';
import { injectFault, type FaultName, type FaultOptions } from './jobs/faults.ts';
import { cancelJob, interruptDeadJobs, markInterrupted, writeWhenIdle } from './jobs/initiator.ts';
import { jobListing, readJob, type SpooledJob } from './jobs/listing.ts';
import { operate, type OperatorOptions, type OperatorResult } from './jobs/operator.ts';
import { enqueueJob, runExitJobs, submitJobs, type RunOptions } from './jobs/submit.ts';
import { enqueueWorkload, runWorkload, type WorkOptions } from './jobs/workload-job.ts';
import type { Message } from './messages/index.ts';
import { refuse } from './messages/refusal.ts';
import type { WorkResult } from './nucleus/workload.ts';
import { copyStore, openStore, type StoreOptions } from './store/site-file.ts';
import type { Store } from './store/store.ts';
import { suggestion } from './syntax/nearest.ts';
import { resolveName } from './system/catalog.ts';
import { readText, writeText } from './system/text-datasets.ts';
import { dumpRecords, type DumpedRecord } from './views/dump.ts';
import { isViewName, VIEW_NAMES, VIEWS, type ViewData, type ViewName } from './views/index.ts';
import { ViewRequest, type ViewQuery } from './views/request.ts';

const MOST_CACHED_VIEWS = 64;

/** Selects a database by its DBID; the site's first by default. */
export interface OnDatabase {
  dbid?: number;
}

export interface RunResult {
  /** The highest condition code, 12 for a JCL error, or the abend code. */
  exitCode: number;
  jobs: SpooledJob[];
  output: string;
}

/** Opens a site file. Jobs whose process has died are marked interrupted, and log copies still owed are made. */
export function openSite(path: string, options: StoreOptions = {}): Site {
  const site = new Site(openStore(path, options));
  try {
    interruptDeadJobs(site.store);
    runExitJobs(site.store);
    return site;
  } catch (error) {
    site.close();
    throw error;
  }
}

/** One simulated z/OS system. Every method is synchronous, and returns once the jobs that it caused have ended. */
export class Site {
  private readonly views = new Map<string, unknown>();
  private viewsRevision = -1;

  constructor(
    /** @internal */
    readonly store: Store,
  ) {}

  get path(): string {
    return this.store.path;
  }

  /** Rises whenever anything in the site changes. */
  revision(): number {
    return this.store.revision();
  }

  /** Runs JCL or bare control statements. */
  run(text: string, options: RunOptions = {}): RunResult {
    const { exitCode, jobIds } = submitJobs(this.store, text, options);
    const jobs = jobIds.map((id) => readJob(this.store, id));
    return { exitCode, jobs, output: jobs.map(jobListing).join('\n') };
  }

  /** An operator command, or `S procedure`. */
  operate(command: string, options: OperatorOptions & OnDatabase = {}): OperatorResult {
    return operate(selectDatabase(this.store, options.dbid), command, options);
  }

  work(options: WorkOptions & OnDatabase): WorkResult & { jobId: number } {
    return runWorkload(selectDatabase(this.store, options.dbid), options);
  }

  inject(fault: FaultName, target?: string, options: FaultOptions & OnDatabase = {}): Message {
    return injectFault(selectDatabase(this.store, options.dbid), fault, target, options);
  }

  /** A read-only model. It is computed once for each revision of the site, so do not change it. */
  view<Name extends ViewName>(name: Name, arg?: string | number, query: ViewQuery = {}): ViewData<Name> {
    if (!isViewName(name))
      refuse(
        'badCall',
        `${String(name)} is not a view${suggestion(name, VIEW_NAMES) || `; choose from ${VIEW_NAMES.join(', ')}`}`,
      );
    const { store, views } = this;
    return store.read(() => {
      const revision = store.revision();
      if (revision !== this.viewsRevision || views.size > MOST_CACHED_VIEWS) views.clear();
      this.viewsRevision = revision;
      const key = JSON.stringify([name, arg?.toString(), query]);
      if (!views.has(key)) views.set(key, VIEWS[name](new ViewRequest(store, arg?.toString(), query)));
      return views.get(key) as ViewData<Name>;
    });
  }

  /** Passes each record of the user files, or of one file, to `emit`. */
  dump(emit: (record: DumpedRecord) => void, { file, dbid }: OnDatabase & { file?: number } = {}): void {
    this.store.read(() => dumpRecords(selectDatabase(this.store, dbid), file, emit));
  }

  /** Reads a text data set or member. */
  get(dsn: string): string {
    return this.store.read(() => readText(this.store, resolveName(this.store, dsn)));
  }

  put(dsn: string, text: string): void {
    writeWhenIdle(this.store, () => writeText(this.store, resolveName(this.store, dsn), text));
  }

  /** Gives a job its id at once. Pass that to `run` as `jobId`, from any thread of this process. */
  enqueue(text: string, options: RunOptions = {}): number {
    if (options.dbid !== undefined) selectDatabase(this.store, options.dbid);
    return enqueueJob(this.store, text, options);
  }

  /** The same for `work`. */
  enqueueWork(options: WorkOptions & OnDatabase): number {
    selectDatabase(this.store, options.dbid);
    return enqueueWorkload(this.store, options);
  }

  cancel(jobId: number): void {
    cancelJob(this.store, jobId);
  }

  /** Ends a job whose thread has died. */
  abandon(jobId: number, cause: string): void {
    markInterrupted(this.store, jobId, cause);
  }

  /** Writes a consistent copy to a new file. */
  copyTo(path: string): void {
    copyStore(this.store, path);
  }

  close(): void {
    this.store.close();
  }
}
