import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startServer } from '../../lib/playwright/server.ts';
import { Visitor } from './visitor.ts';

/** The server's resident memory must stay below this. */
export const MOST_MEMORY_MB = 1500;
const SAMPLE_MS = 1000;

export interface CrowdReport {
  requests: number;
  jobs: number;
  errors: string[];
  latencyMs: { median: number; p95: number; max: number };
  /** The server's resident memory: at the start, at its highest, and the highest in each quarter of the run. */
  memoryMb: { start: number; peak: number; quarters: number[] };
  cores: number;
  /** The machine's one-minute load average. */
  load: { before: number; after: number };
}

function residentMb(pid: number): number {
  const status = `/proc/${pid}/status`;
  const kilobytes = fs.existsSync(status)
    ? /VmRSS:\s*(\d+)/.exec(fs.readFileSync(status, 'utf8'))?.[1]
    : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return Math.round(Number(kilobytes) / 1024);
}

function summary(crowd: Visitor[], memory: number[], loadBefore: number): CrowdReport {
  const latencies = crowd.flatMap((visitor) => visitor.latencies).sort((a, b) => a - b);
  const latency = (share: number): number => Math.round(latencies[Math.floor(share * (latencies.length - 1))] ?? NaN);
  const quarter = (index: number): number =>
    Math.max(...memory.slice(Math.floor((index * memory.length) / 4), Math.ceil(((index + 1) * memory.length) / 4)));
  return {
    requests: latencies.length,
    jobs: crowd.reduce((sum, { jobs }) => sum + jobs, 0),
    errors: crowd.flatMap(({ errors }) => errors),
    latencyMs: { median: latency(0.5), p95: latency(0.95), max: latency(1) },
    memoryMb: { start: memory[0] ?? NaN, peak: Math.max(...memory), quarters: [0, 1, 2, 3].map(quarter) },
    cores: os.availableParallelism(),
    load: { before: loadBefore, after: os.loadavg()[0] ?? NaN },
  };
}

/** Starts a demo server of its own on loopback, and has this many visitors use it at once. */
export async function runCrowd(visitors: number, seconds: number): Promise<CrowdReport> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-visitors-'));
  const server = await startServer(folder, ['--demo', '--max-sandboxes', String(visitors)]);
  const [loadBefore = NaN] = os.loadavg();
  const memory = [residentMb(server.pid)];
  const sampler = setInterval(() => memory.push(residentMb(server.pid)), SAMPLE_MS);
  try {
    const crowd = Array.from({ length: visitors }, (_, number) => new Visitor(server.origin, number));
    const deadline = performance.now() + seconds * 1000;
    await Promise.all(crowd.map((visitor) => visitor.stayUntil(deadline)));
    return summary(crowd, memory, loadBefore);
  } finally {
    clearInterval(sampler);
    await server.stop();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
