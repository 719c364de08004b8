import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../src/engines/assets.ts';
import { EnginePool } from '../src/engines/pool.ts';
import { seededRandom } from '../src/engines/random.ts';
import { now } from '../src/engines/requests.ts';
import { GAME_IDS, GAMES, type GameSetup, startOf } from '../src/games/games.ts';
import { randomOpening } from '../src/tournament/schedule.ts';

const MAX_LATE_MS = 30;
const MAX_WORKER_MB = 128;
const MAX_DATA_MB = 2;
const MB = 1e6;

const THINK_MS = 100;
const POSITIONS = 40;
/** Positions lie up to this many random plies past an opening. */
const MORE_PLIES = 20;
/** A table takes memory only as it is written to, so each engine gets one long search. */
const FILL_MS = 3000;

const SETUPS: readonly GameSetup[] = [
  ...GAME_IDS.map((game) => ({ game })),
  { game: 'santorini', variant: { size: 5 } },
];

const pool = new EnginePool(1);
const random = seededRandom(1);

/** No `limitMs` is given, so the pool cannot answer for a late worker. */
async function lateness(setup: GameSetup, morePlies: number, lines: number, timeMs: number): Promise<number> {
  const moves = randomOpening(startOf(setup), GAMES[setup.game].opening.plies + morePlies, random);
  const started = now();
  const analysis = await pool.analyse({ ...setup, moves, lines }, { timeMs, priority: 'move' });
  const late = now() - started - timeMs;
  if (!analysis?.ok) throw new Error(analysis?.reason);
  return Math.max(late, 0);
}

function report(subject: string, value: number, limit: number, unit: string, detail = ''): void {
  if (value > limit) process.exitCode = 1;
  const verdict = value > limit ? 'OVER' : 'ok';
  console.log(`${verdict.padEnd(5)}${subject}: ${value.toFixed(1)} ${unit} (limit ${limit})${detail}`);
}

async function reportLateness(setup: GameSetup): Promise<void> {
  const game = [setup.game, ...Object.entries(setup.variant ?? {}).flat()].join(' ');
  const cold = await lateness(setup, 0, 1, THINK_MS);
  const delays: number[] = [];
  for (let index = 0; index < POSITIONS; index++) {
    const lines = index < POSITIONS / 2 ? 1 : 3;
    delays.push(await lateness(setup, index % MORE_PLIES, lines, THINK_MS));
  }
  const late = delays.filter((delay) => delay > 0).sort((a, b) => a - b);
  const median = late[Math.floor(late.length / 2)] ?? 0;
  const detail = `; ${late.length} of ${POSITIONS} used all their time, median ${median.toFixed(1)} ms late`;
  report(`${game}, first move, loading included`, cold, MAX_LATE_MS, 'ms late');
  report(`${game}, worst move`, late.at(-1) ?? 0, MAX_LATE_MS, 'ms late', detail);
}

function folderBytes(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(join(folder, name)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

const bytesBefore = process.memoryUsage.rss();
for (const setup of SETUPS) await reportLateness(setup);
for (const setup of SETUPS) await lateness(setup, 0, 3, FILL_MS);
const peakBytes = process.resourceUsage().maxRSS * 1024;
await pool.close();
report('one worker, all engines, peak resident memory', (peakBytes - bytesBefore) / MB, MAX_WORKER_MB, 'MB');
report('data/', folderBytes(packagePath('data')) / MB, MAX_DATA_MB, 'MB');
