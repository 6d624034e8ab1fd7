/** One row of the benchmark. */
export interface Figure {
  ours: number;
  baseline: number;
  unit: string;
  /** The figures behind `ours`, where it is the slowest of several. */
  parts?: Record<string, number>;
}

export function percentile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))] ?? NaN;
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function milliseconds(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Takes each measurement in turn, so that a noisy moment hits all of them alike, and returns their medians. */
export async function medians<Name extends string>(
  rounds: number,
  measurements: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const series = (Object.entries(measurements) as [Name, () => number | Promise<number>][]).map(([name, measure]) => ({
    name,
    measure,
    values: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) for (const { measure, values } of series) values.push(await measure());
  return Object.fromEntries(series.map(({ name, values }) => [name, median(values)])) as Record<Name, number>;
}
