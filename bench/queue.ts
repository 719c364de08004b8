// What playing through Redis costs. It starts its own redis-server on loopback, and exits with 1 where a limit is missed.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { APP } from '../scripts/pty.ts';
import { unwrap } from '../src/cli/errors.ts';
import { listenOn } from '../src/net/addresses.ts';

const PROBE = new URL('probe.mjs', import.meta.url).href;
const MIN_SHARE = 0.95;
const MIN_GAMES_A_SECOND = 1000;
const TIMED_GAMES = 80;
const QUICK_GAMES = 9000;

/** It computes for its whole time and makes no random choice, so both ways of playing have the same work. */
const THINKER = `
import { createInterface } from 'node:readline';
for await (const line of createInterface({ input: process.stdin })) {
  const [request, ms, ...moves] = line.split(' ');
  const end = performance.now() + Number(ms);
  while (performance.now() < end);
  const column = [...'DCEBFAG'].find((each) => moves.filter((move) => move === each).length < 6);
  console.log(request === 'new' ? 'ready' : 'move ' + column);
}`;

const folder = mkdtempSync(join(tmpdir(), 'tableflip-queue-'));
const env = { ...process.env, TABLEFLIP_HOME: folder };
const children: ChildProcess[] = [];

/** Starts a program that runs until the end, and waits for it to print this. */
async function start(program: string, words: readonly string[], ready: string): Promise<void> {
  const child = spawn(program, words, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  await once(child, 'spawn');
  for await (const line of createInterface({ input: child.stdout }))
    if (line.includes(ready)) return void child.stdout.resume();
  throw new Error(`${program} ended before it was ready`);
}

/** Games a second from a match's first line to its last, and for each second of its own CPU time. */
async function timeMatch(games: number, words: readonly string[]) {
  const child = fork(APP, ['match', 'connect4', ...words, '--games', String(games), '--seed', '1'], {
    env,
    execArgv: ['--expose-gc', '--import', PROBE],
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  if (!child.stdout) throw new Error('the match has no output');
  let [startedAt, done] = [0, 0];
  for await (const line of createInterface({ input: child.stdout })) {
    startedAt ||= performance.now();
    if (!line.startsWith('Connect 4,') || ++done < games) continue;
    const byClock = (1000 * games) / (performance.now() - startedAt);
    child.send('usage');
    const [{ cpuMs }] = await once(child, 'message');
    child.disconnect();
    child.stdout.resume();
    await once(child, 'exit');
    return { byClock, byCpu: (1000 * games) / cpuMs };
  }
  throw new Error(`the match ended after ${done} of ${games} games`);
}

function report(figure: string, isMet = true): void {
  console.log(`${figure}${isMet ? '' : '  MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

try {
  const probe = createServer();
  const port = unwrap(await listenOn(probe, '127.0.0.1', 0));
  await once(probe.close(), 'close');
  await start(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder],
    'Ready',
  );
  const url = `redis://127.0.0.1:${port}`;
  writeFileSync(join(folder, 'thinker.mjs'), THINKER);
  const bots = ['ada', 'bob'].map(
    (name) => `${name}=run:"${process.execPath}" "${join(folder, 'thinker.mjs')}"`,
  );

  const local = await timeMatch(TIMED_GAMES, [...bots, '--time', '20', '--concurrency', '2']);
  const worker = [APP, 'worker', url, ...bots, '--concurrency', '1'];
  await Promise.all([1, 2].map(() => start(process.execPath, worker, 'Waiting')));
  const queued = await timeMatch(TIMED_GAMES, [...bots, '--time', '20', '--queue', url]);
  const share = queued.byClock / local.byClock;
  const speeds = `${queued.byClock.toFixed(2)} games a second on two workers, ${local.byClock.toFixed(2)} locally`;
  report(`At 20 ms a move: ${speeds}, ${(100 * share).toFixed(1)}%`, share >= MIN_SHARE);

  const quick = await timeMatch(QUICK_GAMES, ['baseline', 'baseline', '--queue', url, '--no-record']);
  const quickSpeeds = `${quick.byClock.toFixed(0)} a second, or ${quick.byCpu.toFixed(0)} for a second of the match's CPU`;
  report(`Quick games: ${quickSpeeds}`, quick.byClock >= MIN_GAMES_A_SECOND);
  const recorded = await timeMatch(QUICK_GAMES / 3, ['baseline', 'baseline', '--queue', url]);
  report(`With records: ${recorded.byClock.toFixed(0)} a second, or ${recorded.byCpu.toFixed(0)}`);
} finally {
  for (const child of children.toReversed()) if (child.kill()) await once(child, 'exit');
  rmSync(folder, { recursive: true });
}
