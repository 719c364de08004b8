import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packagePath } from '../../src/engines/assets.ts';
import { pairingCount } from '../../src/tournament/schedule.ts';
import { startSwarm } from '../swarm.ts';

/** Totals for the host's process so far. */
interface HostSample {
  readonly games: number;
  readonly answers: number;
  /** In both directions. */
  readonly messages: number;
  readonly cpuMs: number;
  readonly peakMb: number;
  /** Heap and buffers after a collection. */
  readonly liveMb: number;
}

export interface HostMeasurement {
  /** After a quarter of the games, when the host is warm and its list of finished games is full. */
  readonly early: HostSample;
  readonly end: HostSample;
  /** Files that the host wrote. */
  readonly records: number;
  readonly seconds: number;
}

/** On a busy machine the bots may be kept waiting, and a game lost on time would be a cheap one. */
const LONG_TIME_LIMITS = ['--move-time', '600000', '--name-time', '600000'];
const PROBE = new URL('../probe.mjs', import.meta.url).href;
const APP = packagePath('dist', 'tableflip.cjs');

/** Runs the built host against random bots until `games` are over. */
export async function measure(
  bots: number,
  games: number,
  hostFlags: readonly string[],
  app = APP,
): Promise<HostMeasurement> {
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  const gamesAPairing = Math.ceil(games / pairingCount(bots));
  const flags = [
    '--port',
    '0',
    '--players',
    `${bots}`,
    '--games',
    `${gamesAPairing}`,
    ...LONG_TIME_LIMITS,
    ...hostFlags,
  ];
  const host = spawn(
    process.execPath,
    ['--expose-gc', '--import', PROBE, app, 'santorini', 'host', ...flags],
    {
      env: { ...process.env, TABLEFLIP_HOME: home },
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    },
  );
  const exited = once(host, 'exit');
  const died = exited.then(() => Promise.reject(new Error('the host stopped early')));
  const unlessHostExits = <T>(work: Promise<T>) => Promise.race([work, died]);
  try {
    if (!host.stdout) throw new Error('the host has no output');
    const lines = createInterface({ input: host.stdout });
    const [listening] = await unlessHostExits(once(lines, 'line'));
    lines.close();
    host.stdout.resume();

    const startedAt = performance.now();
    let gameOvers = 0;
    let goal = { games: Number.POSITIVE_INFINITY, reached() {} };
    const swarm = startSwarm({
      port: Number(/tcp:\/\/[\d.]+:(\d+)/.exec(listening)?.[1]),
      bots,
      onGameOver: () => ++gameOvers / 2 >= goal.games && goal.reached(),
    });
    const sampleAt = async (count: number): Promise<HostSample> => {
      await unlessHostExits(new Promise<void>((reached) => (goal = { games: count, reached })));
      const { sent, received, refusals } = swarm.counts;
      if (refusals > 0) throw new Error(`the host refused ${refusals} legal answers`);
      const totals = { games: gameOvers / 2, answers: sent, messages: sent + received };
      host.send('sample');
      const [usage] = await unlessHostExits(once(host, 'message'));
      return { ...totals, ...usage };
    };
    const early = await sampleAt(games / 4);
    const end = await sampleAt(games);
    const files = readdirSync(home, { recursive: true, encoding: 'utf8' });
    return {
      early,
      end,
      seconds: (performance.now() - startedAt) / 1000,
      records: files.filter((file) => file.endsWith('.jsonl')).length,
    };
  } finally {
    host.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  }
}
