// How much 200 spectators slow a tournament: npx tsx bench/spectators.ts [ROUNDS]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packagePath } from '../src/engines/assets.ts';
import { startSwarm } from './swarm.ts';

const SPECTATORS = 200;
const BOTS = 16;
const ROUNDS = Number(process.argv[2] ?? 3);
/** The stream that each kind of spectator reads. */
const AUDIENCES = { nobody: undefined, browsers: '/page-events', terminals: '/' };
const HOST = `santorini host --port 0 --pace 0 --players ${BOTS} --move-time 600000 --json --no-record`;
const TOURNAMENTS = [
  { name: 'Bots that answer at once', games: 8, delayMs: 0 },
  { name: 'Bots that take 2 ms', games: 1, delayMs: 2 },
];

async function spectator(url: string): Promise<void> {
  const [response] = (await once(get(url), 'response')) as [IncomingMessage];
  if (response.statusCode !== 200) throw new Error(`a spectator got the status ${response.statusCode}`);
  response.on('error', () => {}).resume();
}

/** The time from the bots' joining to the standings. The spectators have come before. */
async function tournamentMs(
  { games, delayMs }: (typeof TOURNAMENTS)[number],
  path?: string,
): Promise<number> {
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  const args = [packagePath('dist', 'tableflip.cjs'), ...HOST.split(' '), '--games', `${games}`];
  const host = spawn(process.execPath, args, {
    env: { ...process.env, TABLEFLIP_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  try {
    let startedAt = 0;
    for await (const line of createInterface(host.stdout)) {
      if (line.startsWith('{"type":"standings"')) return performance.now() - startedAt;
      if (!line.startsWith('{"type":"listening"')) continue;
      const { port, watch } = JSON.parse(line);
      if (path) await Promise.all(Array.from({ length: SPECTATORS }, () => spectator(watch + path)));
      startedAt = performance.now();
      startSwarm({ port, bots: BOTS, delayMs });
    }
    throw new Error('the host stopped early');
  } finally {
    host.stdout.resume();
    await exited;
    rmSync(home, { recursive: true, force: true });
  }
}

for (const tournament of TOURNAMENTS) {
  const totals = new Map<string, number>();
  for (let round = 0; round < ROUNDS; round++)
    for (const [audience, path] of Object.entries(AUDIENCES))
      totals.set(audience, (totals.get(audience) ?? 0) + (await tournamentMs(tournament, path)));
  const figures = [...totals].map(
    ([audience, ms]) =>
      `${audience} ${(ms / ROUNDS / 1000).toFixed(2)} s (${(ms / (totals.get('nobody') ?? ms)).toFixed(2)} times)`,
  );
  console.log(`${tournament.name}: ${figures.join(', ')}`);
}
