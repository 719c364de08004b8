import { percentile, report } from './probes.ts';

/** A build of the app to measure. */
export interface AppBuild {
  readonly name: string;
  /** The path of its tableflip.cjs. */
  readonly executable: string;
}

export interface BenchOptions {
  /** With `--against`, that build is first and this one is last. */
  readonly builds: readonly AppBuild[];
  readonly runs: number;
  /** An empty folder, which is also the app's data folder. */
  readonly home: string;
}

/** The figures of one run, in milliseconds, by what they measure. */
export type Timings = Record<string, number>;

/**
 * Measures each contender several times. They take turns, so that all meet the same load on the machine. For each
 * figure it prints the median and the range of the runs, and the median as a multiple of the first contender's.
 */
export async function compare(
  runs: number,
  contenders: Record<string, () => Promise<Timings> | Timings>,
): Promise<void> {
  const results = Object.entries(contenders).map(([name, measure]) => ({
    name,
    measure,
    runs: [] as Timings[],
  }));
  for (let run = 0; run < runs; run++)
    for (const result of run % 2 === 0 ? results : results.toReversed())
      result.runs.push(await result.measure());

  for (const figure of Object.keys(results[0]?.runs[0] ?? {})) {
    console.log(figure);
    let base: number | undefined;
    for (const result of results) {
      const values = result.runs.map((timings) => timings[figure] ?? Number.NaN);
      const median = percentile(values, 0.5);
      base ??= median;
      const range = `${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)}`;
      report(`  ${result.name}`, `${median.toFixed(1)} ms (${range}), ${(median / base).toFixed(2)} times`);
    }
  }
}

/** One contender for each build. */
export const eachBuild = <T>(
  builds: readonly AppBuild[],
  measure: (build: AppBuild) => T,
): Record<string, () => T> => Object.fromEntries(builds.map((build) => [build.name, () => measure(build)]));
