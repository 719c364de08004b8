// What `tableflip match` itself costs, by the CPU time of its own process. It exits with 1 where a limit is passed.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { APP } from '../scripts/pty.ts';
import { wholeNumber } from '../src/cli/flags.ts';

const PROBE = new URL('probe.mjs', import.meta.url).href;
const STARTER = fileURLToPath(new URL('../examples/line-engine.mjs', import.meta.url));
const MIN_GAMES_A_SECOND = 200;
const MAX_MS_A_MOVE = 1;
const MAX_GROWTH_MB = 2;
const MEMORY_SAMPLES = 5;
const OUTSIDE_GAMES = 1000;

interface Usage {
  readonly cpuMs: number;
  readonly liveMb: number;
}

/** Runs a match, and takes its process's usage after each line for which `isSampled` holds. */
async function sampleMatch(words: readonly string[], isSampled: (line: string) => boolean): Promise<Usage[]> {
  const child = fork(APP, ['match', 'connect4', ...words, '--no-record', '--seed', '1'], {
    execArgv: ['--expose-gc', '--import', PROBE],
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  if (!child.stdout) throw new Error('the match has no output');
  const samples: Usage[] = [];
  for await (const line of createInterface({ input: child.stdout })) {
    if (isSampled(line)) {
      child.send('usage');
      samples.push((await once(child, 'message'))[0]);
    }
    // The open channel keeps the process alive until its last sample is taken.
    if (/LOS|"type":"duel"/.test(line)) child.disconnect();
  }
  return samples;
}

function report(name: string, figure: string, isMet: boolean): void {
  console.log(`${name.padEnd(48)} ${figure}${isMet ? '' : '  MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

async function measureBuiltIn(games: number): Promise<void> {
  const step = Math.floor(games / MEMORY_SAMPLES);
  const startedAt = performance.now();
  let done = 0;
  const samples = await sampleMatch(
    ['baseline', 'baseline', '--games', String(step * MEMORY_SAMPLES)],
    (line) => line.startsWith('Connect 4,') && ++done % step === 0,
  );
  const byClock = (1000 * done) / (performance.now() - startedAt);
  const speed = (1000 * done) / (samples.at(-1)?.cpuMs ?? Number.NaN);
  const speeds = `${speed.toFixed(0)} by CPU time, ${byClock.toFixed(0)} by the clock`;
  report('Games a second, baseline against baseline', speeds, speed >= MIN_GAMES_A_SECOND);
  const sizes = samples.map(({ liveMb }) => liveMb);
  const growth = Math.max(...sizes) - (sizes[0] ?? Number.NaN);
  const figure = `${sizes.map((size) => size.toFixed(1)).join(', ')} MB`;
  report(`Live memory every ${step} games`, figure, growth < MAX_GROWTH_MB);
}

/** The engines' CPU time is not counted, since they are other processes. The runner's start and its JSON lines are. */
async function measureOutside(): Promise<void> {
  const engine = `run:"${process.execPath}" "${STARTER}"`;
  let [moves, forfeits] = [0, 0];
  const flags = ['--games', String(OUTSIDE_GAMES), '--opening-plies', '0', '--json'];
  const [usage] = await sampleMatch([engine, engine, ...flags], (line) => {
    if (line.startsWith('{"type":"move"')) moves++;
    if (line.includes('"forfeit":')) forfeits++;
    return line.startsWith('{"type":"duel"');
  });
  const ms = (usage?.cpuMs ?? Number.NaN) / moves;
  const figure = `${ms.toFixed(2)} ms, over ${moves} moves with ${forfeits} forfeits`;
  report("The runner's time a move for an outside engine", figure, ms < MAX_MS_A_MOVE && forfeits === 0);
}

const { games } = new Command('runner')
  .option('--games <n>', 'games between the built-in players', wholeNumber(1000, 1_000_000), 100_000)
  .parse()
  .opts<{ games: number }>();
await measureBuiltIn(games);
await measureOutside();
