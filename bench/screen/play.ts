import { setTimeout as sleep } from 'node:timers/promises';
import { PtyApp } from '../../scripts/pty.ts';
import { type AppBuild, type BenchOptions, compare, eachBuild, type Timings } from './compare.ts';
import { keyToFrame, LARGE, percentile, probed, probedProgram, report, usageOf } from './probes.ts';

const SMALL = { columns: 80, rows: 24 };
const KEYS = 60;
const BETWEEN_KEYS_MS = 50;
const SETTLE_MS = 10_000;
const STILL_MS = 10_000;

/** Moves a Quoridor wall up and down. In assist the engine searches meanwhile, so CPU time is given only in manual. */
async function timeKeys(
  { executable }: AppBuild,
  size: typeof SMALL,
  mode: 'manual' | 'assist',
): Promise<Timings> {
  const args = ['play', 'quoridor', ...(mode === 'assist' ? ['--assist'] : ['--vs', 'human'])];
  const app = new PtyApp(args, { ...size, program: probedProgram(executable) });
  await app.see(mode === 'assist' ? 'estimate' : 'to move');
  await keyToFrame(app, 'w', 'wall e1h');
  const before = await usageOf(app);
  const times: number[] = [];
  for (let count = 0; count < KEYS; count++) {
    await sleep(BETWEEN_KEYS_MS);
    times.push(await (count % 2 === 0 ? keyToFrame(app, 'k', 'wall e2h') : keyToFrame(app, 'j', 'wall e1h')));
  }
  const { cpuMs } = await usageOf(app);
  await app.stop();
  const where = `in ${mode}, ${size.columns}x${size.rows}`;
  return {
    [`Key to frame ${where}: median`]: percentile(times, 0.5),
    [`Key to frame ${where}: 95th percentile`]: percentile(times, 0.95),
    ...(mode === 'manual' && { [`CPU time per key ${where}`]: (cpuMs - before.cpuMs) / KEYS }),
  };
}

export async function keys({ builds, runs }: BenchOptions): Promise<void> {
  for (const mode of ['manual', 'assist'] as const)
    for (const size of [SMALL, LARGE])
      await compare(
        runs,
        eachBuild(builds, (build) => timeKeys(build, size, mode)),
      );
}

export async function still(): Promise<void> {
  const app = probed('play quoridor');
  await app.see('Your move');
  await sleep(SETTLE_MS);
  const before = await usageOf(app);
  const written = app.output.length;
  await sleep(STILL_MS);
  const bytes = app.output.length - written;
  const { cpuMs } = await usageOf(app);
  await app.stop();
  report(
    'A still screen',
    `${bytes} bytes, ${((100 * (cpuMs - before.cpuMs)) / STILL_MS).toFixed(2)}% of a core`,
  );
}
