import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { DatasetView, SpooledJob } from '../../engine/index.ts';
import { post, serveFolder, startServer } from '../support/processes.ts';
import { median, medians, percentile, type Figure } from './measure.ts';
import { SAMPLE_FILE } from './sites.ts';

const WARM_UP_ROUNDS = 60;
const ROUNDS = 200;
const BUSY_PAUSE_MS = 5;
const IDLE_REQUESTS = 500;

const SCREENS = {
  overview: '',
  ppt: '/ppt',
  file: `/files/${SAMPLE_FILE}`,
  generations: '/generations',
  recovery: '/recovery',
};
/** The views as those screens ask for them. */
const VIEWS = {
  overview: 'overview',
  recoverability: 'recoverability',
  ppt: 'ppt',
  file: `file/${SAMPLE_FILE}`,
  generations: 'generations',
  timeline: 'timeline',
  recovery: 'recovery?limit=40',
};

async function get(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${await response.text()}`);
  return response;
}

async function latency(url: string): Promise<number> {
  const start = performance.now();
  await (await get(url)).arrayBuffer();
  return performance.now() - start;
}

function prefixed(label: string, base: string, paths: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(paths).map(([name, path]) => [`${label} ${name}`, base + path]));
}

/** The gzipped kilobytes of the scripts that a modern browser loads with the page. */
async function scriptKilobytes(origin: string, path: string): Promise<number> {
  const html = await (await get(origin + path)).text();
  const tags = (html.match(/<(script|link)\b[^>]*>/g) ?? []).filter((tag) => !/nomodule/i.test(tag));
  const sources = new Set(tags.flatMap((tag) => /(?:src|href)="([^"]+\.js[^"]*)"/.exec(tag)?.[1] ?? []));
  const sizes = await Promise.all(
    [...sources].map(async (source) => gzipSync(await (await get(origin + source)).arrayBuffer()).length),
  );
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

async function screenFigures(ours: string, empty: string): Promise<Record<string, Figure>> {
  const urls = {
    ...prefixed('page', `${ours}/s/usual`, SCREENS),
    ...prefixed('large', `${ours}/s/large`, SCREENS),
    ...prefixed('view', `${ours}/api/sites/usual/views/`, VIEWS),
  };
  // Each request follows one to the empty app, so that both servers are equally warm and equally often woken.
  const measurements: Record<string, () => Promise<number>> = {};
  for (const [name, url] of Object.entries(urls)) {
    const isView = name.startsWith('view ');
    measurements[`${isView ? 'emptyRoute' : 'emptyPage'} ${name}`] = () =>
      latency(empty + (isView ? '/api/health' : '/'));
    measurements[name] = () => latency(url);
  }
  await medians(WARM_UP_ROUNDS, measurements);
  const times = await medians(ROUNDS, measurements);
  const partsOf = (label: string): Record<string, number> =>
    Object.fromEntries(
      Object.entries(times).flatMap(([name, time]) =>
        name.startsWith(`${label} `) ? [[name.slice(label.length + 1), time]] : [],
      ),
    );
  const typical = (label: string): number => median(Object.values(partsOf(label)));
  const slowest = (label: string, baseline: number): Figure => {
    const parts = partsOf(label);
    return { ours: Math.max(...Object.values(parts)), baseline, unit: 'ms', parts };
  };
  const page = slowest('page', typical('emptyPage'));
  return { page, view: slowest('view', typical('emptyRoute')), growthScreens: slowest('large', page.ours) };
}

/** The overview's view of the very site that is being recovered. */
async function busyFigure(site: string): Promise<Figure> {
  const sample = async (times: number[]): Promise<void> => {
    times.push(await latency(`${site}/views/overview`));
    await sleep(BUSY_PAUSE_MS);
  };
  const [idle, busy]: [number[], number[]] = [[], []];
  while (idle.length < IDLE_REQUESTS) await sample(idle);
  const { text } = (await (await get(`${site}/views/dataset/ADABAS.DB001.RECOVER`)).json()) as DatasetView;
  const { jobId } = await post(`${site}/jobs`, { text });
  let job: SpooledJob;
  do {
    for (let request = 0; request < 50; request++) await sample(busy);
    job = (await (await get(`${site}/views/job/${jobId}`)).json()) as SpooledJob;
  } while (job.endedAt === null);
  if (job.code !== 0) throw new Error(`The recovery ended with code ${job.code}`);
  // The last batch ran partly after the job had ended.
  return { ours: percentile(busy.slice(0, -50), 0.95), baseline: percentile(idle, 0.95), unit: 'ms' };
}

/** `folder` holds the sites `usual`, `large` and `broken`. */
export async function webFigures(folder: string): Promise<Record<string, Figure>> {
  execFileSync(process.execPath, ['node_modules/next/dist/bin/next', 'build', 'bench/empty-app'], {
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
  });
  const [ours, empty] = await Promise.all([serveFolder(folder), startServer('bench/empty-app/serve.js')]);
  try {
    return {
      ...(await screenFigures(ours.origin, empty.origin)),
      script: {
        ours: await scriptKilobytes(ours.origin, '/s/usual'),
        baseline: await scriptKilobytes(empty.origin, '/'),
        unit: 'kB',
      },
      busy: await busyFigure(`${ours.origin}/api/sites/broken`),
    };
  } finally {
    await Promise.all([ours.stop(), empty.stop()]);
  }
}
