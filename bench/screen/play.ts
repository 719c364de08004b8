import { setTimeout as sleep } from 'node:timers/promises';
import { PtyApp } from '../../scripts/pty.ts';
import { type AppBuild, type BenchOptions, compare, eachBuild, type Timings } from './compare.ts';
import {
  keyToFrame,
  LARGE,
  percentile,
  probed,
  probedProgram,
  report,
  timeUntil,
  usageOf,
} from './probes.ts';

const SMALL = { columns: 80, rows: 24 };
const KEYS = 60;
const BETWEEN_KEYS_MS = 50;
const BETWEEN_MOVES_MS = 150;
const INVITE = /http\S+\/j\/\w+/;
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
  await app.see(mode === 'assist' ? /estimate|% to win/ : 'to move');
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

/** From a move's keys in one terminal to the frame that shows it in the other. Quoridor's pawns step to and fro. */
export async function friend(): Promise<void> {
  for (const size of [SMALL, LARGE]) {
    const host = new PtyApp('play quoridor --vs friend --port 0 --clock 300+5'.split(' '), size);
    const [invite = ''] = INVITE.exec(await host.see(INVITE)) ?? [];
    const guest = new PtyApp(['join', invite], size);
    await Promise.all([host.see('Your move'), guest.see('Waiting for')]);
    const times: number[] = [];
    for (let ply = 0; ply < KEYS; ply++) {
      const [mover, other] = ply % 2 === 0 ? [host, guest] : [guest, host];
      await sleep(BETWEEN_MOVES_MS);
      const timing = timeUntil(other, 'Your move');
      mover.send(`\x1b[200~${['d1', 'd9', 'e1', 'e9'][ply % 4]}\n\x1b[201~`);
      times.push(await timing);
    }
    await Promise.all([host.stop(), guest.stop()]);
    const [median, slow] = [0.5, 0.95].map((share) => percentile(times, share).toFixed(1));
    report(
      `A move to the friend's frame, ${size.columns}x${size.rows}`,
      `median ${median} ms, 95th percentile ${slow} ms`,
    );
  }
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
