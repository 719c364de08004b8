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

export const puzzleSetFile = (game: GameId): string => `data/${game}-puzzles.jsonl`;

/** The puzzles of a set's file, whose first line is a header. */
export const parsePuzzleSet = (text: string, game: GameId): WinPuzzle[] =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => ({ game, ...JSON.parse(line) }));

/** A game's puzzles, from easy to hard. */
export function loadPuzzleSet(game: GameId): Result<WinPuzzle[]> {
  try {
    return ok(parsePuzzleSet(readAsset(puzzleSetFile(game)).toString(), game));
  } catch (error) {
    if (!(error instanceof AssetError)) throw error;
    return fail(`${error.message}; reinstall or rebuild tableflip`);
  }
}
