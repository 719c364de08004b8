import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PtyApp } from '../../scripts/pty.ts';
import { startSwarm } from '../swarm.ts';
import type { BenchOptions } from './compare.ts';
import { keyToFrame, percentile, probed, report, usageOf } from './probes.ts';

const BOTS = 64;
const ROUNDS = 3;
const BETWEEN_KEYS_MS = 2000;
/** Its levels search to a fixed depth, so time that the show takes from them makes the match longer. */
const ENGINE_MATCH = 'match santorini engine:2 engine:3 engine:3 engine:4 --games 10 --seed 1 --time 5000';
const POLL_MS = 20;
const PATIENCE_MS = 60_000;
const MEMORY_MARKS = [500, 1000, 1500, 2000, 2500];

const portOf = async (host: PtyApp): Promise<number> =>
  Number(/tcp:\S+:(\d+)/.exec(await host.see('tcp:'))?.[1]);

async function tournament(flags: string, meanwhile?: (host: PtyApp) => Promise<void>): Promise<number> {
  const host = probed(`santorini host --port 0 --pace 0 --players ${BOTS}${flags}`);
  const port = await portOf(host);
  const start = performance.now();
  let endedAt: number | undefined;
  void startSwarm({ port, bots: BOTS }).done.then(() => {
    endedAt = performance.now();
  });
  while (endedAt === undefined) {
    await sleep(BETWEEN_KEYS_MS);
    await meanwhile?.(host);
  }
  await host.stop();
  return endedAt - start;
}

/** Timed by its journal, since the screen does not tell when the last game is over. */
async function engineMatch(flags: string, home: string): Promise<number> {
  const folder = join(home, 'tournaments');
  rmSync(folder, { recursive: true, force: true });
  const journal = () => {
    const [name] = existsSync(folder) ? readdirSync(folder) : [];
    const path = name && join(folder, name, 'tournament.jsonl');
    return path && existsSync(path) ? readFileSync(path, 'utf8') : '';
  };
  const app = probed(ENGINE_MATCH + flags);
  const timeOf = async (line: string) => {
    const giveUpAt = performance.now() + PATIENCE_MS;
    while (!journal().includes(line)) {
      if (performance.now() > giveUpAt) throw new Error(`the journal never had ${line}:\n${app.text}`);
      await sleep(POLL_MS);
    }
    return performance.now();
  };
  const start = await timeOf('"type":"result"');
  const end = await timeOf('"type":"end"');
  await app.stop();
  return end - start;
}

/** Runs a tournament with the show and without, in turns, and reports the total times. */
async function reportSlowdown(name: string, run: (flags: string) => Promise<number>): Promise<void> {
  let [plain, shown] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    plain += await run(' --plain');
    shown += await run('');
  }
  const seconds = (ms: number) => `${(ms / ROUNDS / 1000).toFixed(1)} s`;
  report(
    `${name}, with the show and without`,
    `${seconds(shown)}, ${seconds(plain)}, ${(shown / plain).toFixed(2)} times`,
  );
}

export async function spectate({ home }: BenchOptions): Promise<void> {
  const keyTimes: number[] = [];
  const pressHelp = async (host: PtyApp) => {
    keyTimes.push(await keyToFrame(host, '?', 'Help'), await keyToFrame(host, 'q', 'Chances'));
  };
  await reportSlowdown('4 engines', (flags) => engineMatch(flags, home));
  await reportSlowdown(`${BOTS} bots`, (flags) => tournament(flags, flags ? undefined : pressHelp));
  report('Key to frame in that tournament', `95th percentile ${percentile(keyTimes, 0.95).toFixed(1)} ms`);
}

/** The pane follows the live games, so that it draws as much as it ever does. */
export async function memory(): Promise<void> {
  const host = probed('santorini host --port 0 --pace 0 --players 8 --games 100', '--expose-gc');
  let gameOvers = 0;
  const swarm = startSwarm({ port: await portOf(host), bots: 8, onGameOver: () => gameOvers++ });
  await host.see('skip ahead');
  host.send('g');
  const heaps: string[] = [];
  for (const mark of MEMORY_MARKS) {
    while (gameOvers / 2 < mark) await sleep(20);
    heaps.push((await usageOf(host)).liveMb.toFixed(1));
  }
  swarm.stop();
  await host.stop();
  report(`Live MB at game ${MEMORY_MARKS.join(', ')}`, heaps.join(', '));
}
