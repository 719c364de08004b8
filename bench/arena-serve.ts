import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { wholeNumber } from '../src/cli/flags.ts';
import { packagePath } from '../src/engines/assets.ts';
import { pick, seededRandom } from '../src/engines/random.ts';
import { type BattleCase, casesOf } from '../src/net/arena/cases.ts';
import { ARENA_GAMES } from '../src/net/arena/names.ts';
import { type LoadTeam, playBattle } from './arena-serve/team.ts';

const MAX_P99_MS = 50;
const MAX_MB = 300;
/** Enough to keep the Arena's workers thinking all the time. */
const ADVANCED_BATTLES = 4;
const WARM_UP_MS = 4000;
const PROBE = new URL('probe.mjs', import.meta.url).href;

const BASELINE = ARENA_GAMES.flatMap((game) => casesOf(game)).filter(({ kind }) => kind === 'baseline');
const ADVANCED = casesOf('quoridor').filter(({ kind }) => kind === 'advanced');

interface LoadOptions {
  readonly battles: number;
  readonly pause: number;
  readonly seconds: number;
}

function summarise(replies: readonly number[]) {
  const sorted = replies.toSorted((a, b) => a - b);
  const at = (share: number) => Number(sorted[Math.floor(share * (sorted.length - 1))]?.toFixed(1));
  return { replies: sorted.length, medianMs: at(0.5), p99Ms: at(0.99), worstMs: at(1) };
}

/** Keeps `battles` baseline battles going: first alone, then beside advanced ones. Each is played to its end. */
async function load(arena: string, { battles, pause, seconds }: LoadOptions) {
  const random = seededRandom(1);
  const totals = { battles: 0, events: 0 };
  const [alone, beside, advanced]: [number[], number[], number[]] = [[], [], []];
  let samples: number[] | undefined;
  let isOver = false;
  const keepPlaying = (
    count: number,
    cases: readonly BattleCase[],
    team: Pick<LoadTeam, 'pauseMs' | 'onReply'>,
  ) =>
    Array.from({ length: count }, async () => {
      while (!isOver) {
        const events = await playBattle(pick(cases, random), { arena, random, ...team });
        totals.events += events;
        totals.battles++;
      }
    });

  const loops = keepPlaying(battles, BASELINE, { pauseMs: pause, onReply: (ms) => samples?.push(ms) });
  await sleep(WARM_UP_MS);
  samples = alone;
  await sleep(seconds * 1000);
  samples = beside;
  loops.push(...keepPlaying(ADVANCED_BATTLES, ADVANCED, { pauseMs: 0, onReply: (ms) => advanced.push(ms) }));
  await sleep(seconds * 1000);
  samples = undefined;
  isOver = true;
  await Promise.all(loops);
  return { totals, alone: summarise(alone), beside: summarise(beside), advanced: summarise(advanced) };
}

async function run(options: LoadOptions): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  const command = [packagePath('dist', 'tableflip.cjs'), 'arena', 'serve', '--port', '0', '--json'];
  const server = spawn(process.execPath, ['--expose-gc', '--import', PROBE, ...command], {
    env: { ...process.env, TABLEFLIP_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  process.on('exit', () => {
    server.kill('SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  });
  if (!server.stdout) throw new Error('the Arena has no output');
  const lines = createInterface(server.stdout);
  const [listening] = await once(lines, 'line');
  lines.close();
  server.stdout.resume();

  const ownDelay = monitorEventLoopDelay({ resolution: 1 });
  ownDelay.enable();
  const { totals, alone, beside, advanced } = await load(JSON.parse(listening).url, options);
  server.send('sample');
  const [{ peakMb, cpuMs }] = await once(server, 'message');
  console.table({ baseline: alone, 'baseline beside advanced': beside, advanced });
  console.log(
    `${totals.battles} battles, ${totals.events} events, none lost; ${Math.round(cpuMs)} ms of CPU`,
  );
  const stallMs = (ownDelay.percentile(99) / 1e6).toFixed(1);
  console.log(`The times include this benchmark's own stalls: ${stallMs} ms at the 99th percentile`);
  const targets = {
    [`baseline replies under ${MAX_P99_MS} ms at the 99th percentile`]: alone.p99Ms < MAX_P99_MS,
    [`and beside advanced battles (${(beside.p99Ms / alone.p99Ms).toFixed(2)} times)`]:
      beside.p99Ms < MAX_P99_MS,
    [`under ${MAX_MB} MB (${Math.round(peakMb)} MB at the peak)`]: peakMb < MAX_MB,
  };
  for (const [target, isMet] of Object.entries(targets)) console.log(isMet ? 'met:' : 'MISSED:', target);
  process.exit(Object.values(targets).includes(false) ? 1 : 0);
}

await new Command('arena-serve')
  .description('Measures the built `arena serve` under many simultaneous battles of all three games.')
  .option('--battles <n>', 'baseline battles kept open', wholeNumber(1, 1900), 500)
  .option('--pause <ms>', "a team's mean wait before a move", wholeNumber(0, 2000), 500)
  .option('--seconds <n>', 'the length of each of the two phases', wholeNumber(1, 600), 15)
  .action(run)
  .parseAsync();
