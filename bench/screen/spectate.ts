import { setTimeout as sleep } from 'node:timers/promises';
import type { PtyApp } from '../../scripts/pty.ts';
import { startSwarm } from '../swarm.ts';
import { keyToFrame, percentile, probed, report, usageOf } from './probes.ts';

const BOTS = 64;
const ROUNDS = 3;
const BETWEEN_KEYS_MS = 2000;
const MEMORY_MARKS = [500, 1000, 1500, 2000, 2500];

const portOf = async (host: PtyApp): Promise<number> =>
  Number(/tcp:\S+:(\d+)/.exec(await host.see('tcp:'))?.[1]);

async function tournament(flags: string, meanwhile?: (host: PtyApp) => Promise<void>): Promise<number> {
  const host = probed(`santorini host --port 0 --players ${BOTS}${flags}`);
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

export async function spectate(): Promise<void> {
  const [unseen, seen, keyTimes]: [number[], number[], number[]] = [[], [], []];
  const pressHelp = async (host: PtyApp) => {
    keyTimes.push(await keyToFrame(host, '?', 'Help'), await keyToFrame(host, 'q', 'Santorini tournament'));
  };
  for (let round = 0; round < ROUNDS; round++) {
    unseen.push(await tournament(' --plain'));
    seen.push(await tournament('', pressHelp));
  }
  const [plain, pane] = [percentile(unseen, 0.5), percentile(seen, 0.5)];
  report(
    `${BOTS} bots, with the pane and without`,
    `${(pane / 1000).toFixed(1)} s, ${(plain / 1000).toFixed(1)} s, ${(pane / plain).toFixed(2)} times`,
  );
  report('Key to frame in that tournament', `95th percentile ${percentile(keyTimes, 0.95).toFixed(1)} ms`);
}

/** The pane follows the live games, so that it draws as much as it ever does. */
export async function memory(): Promise<void> {
  const host = probed('santorini host --port 0 --players 8 --games 100', '--expose-gc');
  let gameOvers = 0;
  const swarm = startSwarm({ port: await portOf(host), bots: 8, onGameOver: () => gameOvers++ });
  await host.see('go live');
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
