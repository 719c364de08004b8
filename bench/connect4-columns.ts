// How long it takes to have all seven columns exact, over random Connect 4 positions of 4 to 12 discs:
//   npx tsx bench/connect4-columns.ts advice|cold [--against PATH] [--seed N] [--positions N]
// PATH is another built checkout, which takes turns with this one. Each mode runs for up to two minutes.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Argument, Command } from 'commander';
import { wholeNumber } from '../src/cli/flags.ts';
import { packagePath } from '../src/engines/assets.ts';
import type { Analysis } from '../src/engines/engine.ts';
import { type Random, randomMove, seededRandom } from '../src/engines/random.ts';
import { COLUMNS, connect4 } from '../src/games/connect4.ts';
import type { Move } from '../src/games/rules.ts';
import { after } from '../src/games/walk.ts';
import { Match } from '../src/match/match.ts';

const MIN_DISCS = 4;
const MAX_DISCS = 12;
const TARGET_RATIO = 0.5;
const TIME_LIMIT_MS = 12_000;
/** Advice is measured in a running app, whose workers have started. */
const WARM_UP = ['D', 'D', 'D', 'D', 'D', 'C', 'C', 'E', 'A'];

type Lines = Analysis['lines'];

interface Solver {
  solve(moves: readonly Move[]): Promise<Lines>;
  close?(): Promise<void>;
}

const isSolved = (lines: Lines): boolean => lines.every(({ verdict }) => verdict?.plies);

/** A new process for each position. */
async function coldSolver(root: string): Promise<Solver> {
  const app = join(root, 'dist', 'tableflip.cjs');
  const flags = ['--lines', `${COLUMNS.length}`, '--time', `${TIME_LIMIT_MS}`, '--json'];
  return {
    async solve(moves) {
      const { stdout, stderr, status } = spawnSync(process.execPath, [
        app,
        'analyse',
        'connect4',
        ...moves,
        ...flags,
      ]);
      if (status !== 0) throw new Error(`${app} failed: ${stderr}`);
      return (JSON.parse(stdout.toString()) as Analysis).lines;
    },
  };
}

/** The build's own adviser and pool, as the screen uses them. */
async function adviceSolver(root: string): Promise<Solver> {
  const load = (file: string) => import(pathToFileURL(join(root, 'src', file)).href);
  const { EnginePool }: typeof import('../src/engines/pool.ts') = await load('engines/pool.ts');
  const { Adviser }: typeof import('../src/review/adviser.ts') = await load('match/adviser.ts');
  const pool = new EnginePool();
  const solve = (moves: readonly Move[]) =>
    new Promise<Lines>((done, reject) => {
      // The adviser reads nothing else of a match, in either build.
      const match = new Match({ id: 'bench', game: 'connect4', source: 'file' });
      for (const move of moves) match.play(move, 'unknown');
      const timer = setTimeout(
        () => reject(new Error(`${root} did not solve ${moves.join('')}`)),
        TIME_LIMIT_MS,
      );
      const adviser = new Adviser(pool, () => {
        const lines = adviser.adviceOn(match, moves.length)?.analysis.lines;
        if (!lines || !isSolved(lines)) return;
        clearTimeout(timer);
        adviser.stop();
        done(lines);
      });
      adviser.consider(match, moves.length, COLUMNS.length);
    });
  await solve(WARM_UP);
  return { solve, close: () => pool.close() };
}

const SOLVERS = { advice: adviceSolver, cold: coldSolver };

function randomPosition(random: Random): Move[] {
  const discs = MIN_DISCS + Math.floor(random() * (MAX_DISCS - MIN_DISCS + 1));
  const moves: Move[] = [];
  let position = connect4.start();
  while (moves.length < discs && !position.outcome) {
    const move = randomMove(position, random);
    moves.push(move);
    position = after(position, move);
  }
  return position.outcome ? randomPosition(random) : moves;
}

/** Prints a build's times, and gives the slowest. */
function summarise(root: string, times: readonly { moves: readonly Move[]; ms: number }[]): number {
  const sorted = times.toSorted((a, b) => b.ms - a.ms);
  const slowest = sorted.slice(0, 3).map(({ moves, ms }) => `${moves.join('')} ${ms.toFixed(0)} ms`);
  console.log(
    `${root}: median ${sorted[sorted.length >> 1]?.ms.toFixed(0)} ms; slowest ${slowest.join(', ')}`,
  );
  return sorted[0]?.ms ?? 0;
}

interface Flags {
  readonly against?: string;
  readonly seed: number;
  readonly positions: number;
}

async function compare(mode: keyof typeof SOLVERS, { against, seed, positions }: Flags): Promise<void> {
  const builds = [];
  for (const root of [packagePath(), ...(against ? [resolve(against)] : [])]) {
    if (!existsSync(join(root, 'dist', 'tableflip.cjs'))) throw new Error(`${root} is not a built checkout`);
    builds.push({ root, solver: await SOLVERS[mode](root), times: [] as { moves: Move[]; ms: number }[] });
  }
  console.log(`${mode}: ${positions} positions, seed ${seed}`);
  const random = seededRandom(seed);
  for (let count = 0; count < positions; count++) {
    const moves = randomPosition(random);
    const answers = new Set<string>();
    for (const { root, solver, times } of builds) {
      const startedAt = performance.now();
      const lines = await solver.solve(moves);
      times.push({ moves, ms: performance.now() - startedAt });
      if (!isSolved(lines)) throw new Error(`${root} did not solve ${moves.join('')}`);
      answers.add(
        lines
          .map(({ move, score }) => `${move} ${score}`)
          .sort()
          .join(' '),
      );
    }
    if (answers.size > 1)
      throw new Error(`the scores of ${moves.join('')} differ: ${[...answers].join(' and ')}`);
  }
  for (const { solver } of builds) await solver.close?.();
  const [ours = 0, theirs] = builds.map(({ root, times }) => summarise(root, times));
  if (theirs === undefined) return;
  console.log(`the slowest takes ${(ours / theirs).toFixed(2)} times as long (target ${TARGET_RATIO})`);
  if (ours > TARGET_RATIO * theirs) process.exitCode = 1;
}

const program = new Command('connect4-columns')
  .description('Times how long all seven columns take to be exact. Build first.')
  .addArgument(new Argument('<mode>', 'advice on screen, or a cold analyse').choices(Object.keys(SOLVERS)))
  .option('--against <path>', 'another built checkout, whose scores must agree')
  .option(
    '--seed <n>',
    'chooses the positions (default: a fresh one)',
    wholeNumber(0, 2 ** 32 - 1),
    Date.now() % 2 ** 32,
  )
  .option('--positions <n>', 'how many positions', wholeNumber(1, 100_000), 100)
  .action(compare);

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
