// Makes the puzzles and the position suites in data/: npm run puzzles -- --help
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Argument, Command } from 'commander';
import { wholeNumber } from '../../src/cli/flags.ts';
import type { Engine } from '../../src/engines/engine.ts';
import { ENGINES, loadEngine } from '../../src/engines/engines.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { GAME_IDS, GAMES, startOf } from '../../src/games/games.ts';
import type { GameId } from '../../src/games/rules.ts';
import { parsePuzzleSet, puzzleSetFile, type WinPuzzle } from '../../src/review/puzzle-set.ts';
import { engineWinIn, fromEasyToHard, playGame, provePuzzle, searchOf } from './find.ts';
import { differenceFrom, RECIPES } from './recipes.ts';

/** Only this many of a game's last positions are looked at. */
const LAST_PLIES = 14;
const SAVE_EVERY_MS = 20_000;
const SUITE_TESTS_A_LENGTH = 6;

interface PuzzleFlags {
  readonly out: string;
  readonly seed: number;
  readonly games: number;
}

const positionOf = ({ game, position }: WinPuzzle) => startOf({ game, from: position });

function writeWhole(path: string, lines: readonly string[]): void {
  writeFileSync(`${path}.new`, `${lines.join('\n')}\n`);
  renameSync(`${path}.new`, path);
}

/** Adds to a set until it is full. A game gives at most one puzzle, of the length that is most lacking. */
function growSet(game: GameId, engine: Engine, flags: PuzzleFlags): WinPuzzle[] {
  const { wanted, pieces, minDifference } = RECIPES[game];
  const path = join(flags.out, basename(puzzleSetFile(game)));
  const saved = existsSync(path) ? readFileSync(path, 'utf8') : `{"seed":${flags.seed},"games":0}`;
  let { seed, games } = JSON.parse(saved.split('\n')[0] ?? '');
  const puzzles = parsePuzzleSet(saved, game);
  const boards = puzzles.map((puzzle) => pieces(positionOf(puzzle)));
  const countOf = (winIn: number) => puzzles.filter((puzzle) => puzzle.winIn === winIn).length;
  const filled = (winIn: number) => (wanted[winIn] ? countOf(winIn) / wanted[winIn] : 1);
  const lengths = Object.keys(wanted).map(Number);
  const save = () => {
    const lines = fromEasyToHard(puzzles).map(({ game: _, ...puzzle }) => JSON.stringify(puzzle));
    writeWhole(path, [JSON.stringify({ version: 1, seed, games }), ...lines]);
    const counts = lengths.map((winIn) => `${countOf(winIn)} in ${winIn}`).join(', ');
    console.log(
      `${game}: ${games} games, ${Math.round(process.cpuUsage().user / 1e6)} CPU s, wins: ${counts}`,
    );
  };

  let savedAt = performance.now();
  for (
    const last = games + flags.games;
    games < last && lengths.some((winIn) => filled(winIn) < 1);
    games++
  ) {
    const random = seededRandom(Math.imul(games, 0x2545f491) + seed);
    const positions = playGame(game, engine, random);
    const candidates = (RECIPES[game].candidates?.(positions, random) ?? positions.slice(-LAST_PLIES))
      .map((position) => ({ position, winIn: engineWinIn(position, engine) ?? 0 }))
      .filter(({ winIn }) => filled(winIn) < 1)
      .sort((a, b) => filled(a.winIn) - filled(b.winIn));
    for (const { position, winIn } of candidates) {
      const puzzle = provePuzzle(position, winIn);
      if (!puzzle || Math.min(...boards.map(differenceFrom(position))) < minDifference) continue;
      puzzles.push(puzzle);
      boards.push(pieces(position));
      break;
    }
    if (performance.now() - savedAt < SAVE_EVERY_MS) continue;
    save();
    savedAt = performance.now();
  }
  save();
  return fromEasyToHard(puzzles);
}

/** A bot is not wrong to win slowly, so a suite takes only puzzles in which the engine sees no other way to win. */
function writeSuite(game: GameId, puzzles: readonly WinPuzzle[], engine: Engine, folder: string): void {
  const lines = [`# ${GAMES[game].title}: wins to find, from easy to hard.`];
  const counts = new Map<number, number>();
  for (const puzzle of puzzles) {
    const count = counts.get(puzzle.winIn) ?? 0;
    if (count === SUITE_TESTS_A_LENGTH) continue;
    const best = Object.keys(puzzle.solution);
    const search = searchOf(positionOf(puzzle), {
      lines: best.length + 1,
      nodes: ENGINES[game].reviewNodes / 4,
    });
    const others = engine(search).lines.filter(({ move }) => !best.includes(move));
    if (others.some(({ outlook }) => outlook > 0)) continue;
    lines.push(`${puzzle.position} ; best ${best.join(' ')}  # win in ${puzzle.winIn}`);
    counts.set(puzzle.winIn, count + 1);
  }
  writeWhole(join(folder, `${game}-suite.txt`), lines);
}

await new Command('npm run puzzles --')
  .description("Makes a game's puzzles and its position suite. It goes on from the set that is there.")
  .addArgument(new Argument('<game>').choices(GAME_IDS))
  .option('--out <folder>', 'where the set and the suite are kept', 'data')
  .option('--seed <n>', "chooses a new set's games", wholeNumber(0, 2 ** 32 - 1), 0)
  .option('--games <n>', 'stop after this many games', wholeNumber(0, 1_000_000), 20_000)
  .action(async (game: GameId, flags: PuzzleFlags) => {
    const engine = await loadEngine(game);
    writeSuite(game, growSet(game, engine, flags), engine, flags.out);
  })
  .parseAsync();
