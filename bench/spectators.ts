// How much 200 spectators slow a tournament, on Linux: npx tsx bench/spectators.ts [ROUNDS]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority, tmpdir } from 'node:os';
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
  { name: 'Bots that answer at once', games: 4, delayMs: 0 },
  { name: 'Bots that take 5 ms', games: 1, delayMs: 5 },
];

/** Spectators are on other machines, so theirs is a process of its own, with the lowest priority. It ends with the host. */
async function startSpectators(url: string): Promise<void> {
  const script = `let left = ${SPECTATORS};
    for (let count = left; count > 0; count--)
      http.get(process.argv[1], (response) => {
        response.on('error', () => {}).resume();
        if (response.statusCode !== 200) process.exit(1);
        if (--left === 0) console.log('ready');
      });`;
  const child = spawn(process.execPath, ['-e', script, url], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [first] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  if (!Buffer.isBuffer(first)) throw new Error('a spectator was refused');
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
}

/** The CPU time of a process's main thread, which runs its games. Other work on the machine hardly changes it. */
const mainThreadMs = (pid: number | undefined): number =>
  Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8'), 10) / 1e6;

/** The time from the bots' joining to the standings. The spectators have come before. */
async function measure({ games, delayMs }: (typeof TOURNAMENTS)[number], path: string | undefined) {
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  const args = [packagePath('dist', 'tableflip.cjs'), ...HOST.split(' '), '--games', `${games}`];
  const host = spawn(process.execPath, args, {
    env: { ...process.env, TABLEFLIP_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  try {
    let start = { wallMs: 0, cpuMs: 0 };
    for await (const line of createInterface(host.stdout)) {
      if (line.startsWith('{"type":"standings"'))
        return { wallMs: performance.now() - start.wallMs, cpuMs: mainThreadMs(host.pid) - start.cpuMs };
      if (!line.startsWith('{"type":"listening"')) continue;
      const { port, watch } = JSON.parse(line);
      if (path) await startSpectators(watch + path);
      start = { wallMs: performance.now(), cpuMs: mainThreadMs(host.pid) };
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
  const totals = Object.entries(AUDIENCES).map(([name, path]) => ({ name, path, wallMs: 0, cpuMs: 0 }));
  for (let round = 0; round < ROUNDS; round++)
    for (const total of totals) {
      const { wallMs, cpuMs } = await measure(tournament, total.path);
      total.wallMs += wallMs / ROUNDS;
      total.cpuMs += cpuMs / ROUNDS;
    }
  console.log(tournament.name);
  for (const { name, wallMs, cpuMs } of totals) {
    const ratio = (wallMs / (totals[0]?.wallMs ?? wallMs)).toFixed(2);
    console.log(
      `  ${name}: ${Math.round(wallMs)} ms (${ratio} times), ${Math.round(cpuMs)} ms of the main thread`,
    );
  }
}
