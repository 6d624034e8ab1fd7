import { check, decodeInput, rehearse, tryOnCopy } from '../../../engine/index.ts';
import type {
  CheckOptions,
  CheckResult,
  DecodedInput,
  RehearsalOptions,
  RunOptions,
  RunResult,
  Site,
} from '../../../engine/index.ts';
import { reportingTo, type SharedProgress } from '../shared-progress.ts';
import { onSite } from './on-site.ts';

const MOST_FINDINGS = 500;
const LONGEST_OUTPUT = 100_000;

/** The counts are of all findings, even where the list is cut. */
export interface Checked extends CheckResult {
  errors: number;
  notices: number;
}

function checkOnSite(site: Site, text: string, options: CheckOptions): Checked {
  const { jobs, diagnostics } = check(text, { ...options, site });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const listed = diagnostics.length > MOST_FINDINGS && errors.length > 0 ? errors : diagnostics;
  return {
    jobs,
    errors: errors.length,
    notices: diagnostics.length - errors.length,
    diagnostics: listed.slice(0, MOST_FINDINGS),
  };
}

/** A result small enough for the browser: its listing once, and of a long one the end. */
function abridged<Result extends RunResult>(result: Result): Result {
  const { output, jobs } = result;
  return {
    ...result,
    output:
      output.length > LONGEST_OUTPUT
        ? output.slice(-LONGEST_OUTPUT).replace(/^.*/, '(Earlier lines are left out.)')
        : output,
    jobs: jobs.map((job) => ({ ...job, jcl: '', steps: job.steps.map((step) => ({ ...step, outputs: {} })) })),
  };
}

export const JOB_OPERATIONS = {
  work: onSite((site, ...args: Parameters<Site['work']>) => site.work(...args)),
  operate: onSite((site, ...args: Parameters<Site['operate']>) => site.operate(...args)),
  inject: onSite((site, ...args: Parameters<Site['inject']>) => site.inject(...args)),
  put: onSite((site, ...args: Parameters<Site['put']>) => site.put(...args)),
  check: onSite(checkOnSite),
  // Takes the site's file like the rest, so that the pool holds it to its visitor's caps.
  decode: (_file: string, bytes: Uint8Array, encoding?: string): DecodedInput => decodeInput(bytes, { encoding }),
  tryOnCopy: onSite((site, shared: SharedProgress, text: string, options: RunOptions) =>
    abridged(reportingTo(shared, (onProgress) => tryOnCopy(site, text, { ...options, onProgress }))),
  ),
  rehearse: onSite((site, shared: SharedProgress, options: RehearsalOptions) => {
    const rehearsal = reportingTo(shared, (onProgress) => rehearse(site, { ...options, onProgress }));
    return { ...rehearsal, job: null, stages: rehearsal.stages.map(abridged) };
  }),
};
