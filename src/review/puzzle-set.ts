// The puzzles that ship: proven wins, each with its whole solution, so that playing one needs no search.

import { fail, ok, type Result } from '../common/result.ts';
import { AssetError, readAsset } from '../engines/assets.ts';
import type { GameId, Move } from '../games/rules.ts';

/**
 * Every move that wins as fast as possible, with the defence that holds out longest and the solution after that.
 * The last move is left out, since the rules show it.
 */
export interface Solution {
  readonly [move: Move]: readonly [defence: Move, rest?: Solution];
}

/** A position in which the side to move wins in `winIn` moves of its own against any defence, and no sooner. */
export interface WinPuzzle {
  readonly game: GameId;
  readonly position: string;
  readonly winIn: number;
  readonly solution: Solution;
}

/** Tic-Tac-Toe has only a few puzzles, which are given when it is named. */
const PUZZLE_GAMES = ['connect4', 'quoridor', 'santorini'] as const;

export const puzzleSetFile = (game: GameId): string => `data/${game}-puzzles.jsonl`;

/** The puzzles of a set's file, whose first line is a header. */
export const parsePuzzleSet = (text: string, game: GameId): WinPuzzle[] =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => ({ game, ...JSON.parse(line) }));

/** The puzzles of a game, or of all that have a large set. Each game's run from easy to hard. */
function loadPuzzles(game?: GameId): Result<WinPuzzle[]> {
  try {
    const games = game ? [game] : PUZZLE_GAMES;
    return ok(games.flatMap((each) => parsePuzzleSet(readAsset(puzzleSetFile(each)).toString(), each)));
  } catch (error) {
    if (!(error instanceof AssetError)) throw error;
    return fail(`${error.message}; reinstall or rebuild tableflip`);
  }
}

const DAY_MS = 86_400_000;
/** A prime, so that every puzzle has its day before any comes again. */
const DAILY_STRIDE = 7919;

export interface PuzzleChoice {
  readonly game?: GameId;
  readonly daily?: boolean;
}

/** A whole set, or only the puzzle of a date in the local calendar, which is the same for everyone. */
export function choosePuzzles({ game, daily }: PuzzleChoice, date = new Date()): Result<WinPuzzle[]> {
  const puzzles = loadPuzzles(game);
  if (!puzzles.ok || !daily) return puzzles;
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY_MS;
  const index = (day * DAILY_STRIDE) % puzzles.value.length;
  return ok(puzzles.value.slice(index, index + 1));
}
