// A trap is a move that keeps the result, and after which a depth-limited opponent is likely to make a
// mistake.
import { readAsset } from '../assets.ts';
import { Bitboard } from './board.ts';
import type { Candidate } from './candidate.ts';
import type { Connect4Kernel } from './kernel.ts';
import type { Root } from './root.ts';

/** The opponent is assumed to search this deep, as the advanced opponent does. */
const OPPONENT_PLIES = 5;

const rateReplies = (kernel: Connect4Kernel, board: Bitboard, oneSided = false) =>
  board
    .columns()
    .map((column) => ({ column, value: -kernel.estimate(board.play(column), OPPONENT_PLIES - 1, oneSided) }));

/** The replies that such an opponent rates best, by our evaluation or by the original Arena's. */
export function temptingColumns(kernel: Connect4Kernel, board: Bitboard): number[] {
  const columns = [false, true].flatMap((oneSided) => {
    const replies = rateReplies(kernel, board, oneSided);
    const best = Math.max(...replies.map(({ value }) => value));
    return replies.flatMap(({ column, value }) => (value === best ? [column] : []));
  });
  return [...new Set(columns)];
}

/** The replies in which such an opponent sees no forced loss. */
function plausibleColumns(kernel: Connect4Kernel, board: Bitboard): number[] {
  return rateReplies(kernel, board).flatMap(({ column, value }) => (value > -1 ? [column] : []));
}

/** The mover's result: 1 (win), 0 (draw) or -1 (loss). `floor` is a result that it is known to reach. */
export function resultOf(kernel: Connect4Kernel, board: Bitboard, floor = -1): number {
  if (kernel.bound(board, 1) >= 1) return 1;
  return floor >= 0 || kernel.bound(board, 0) >= 0 ? 0 : -1;
}

/**
 * Looks for traps in a position that is known to be drawn or lost, and calls `onTrap` with each better one.
 * The last one depends only on the position, not on the contents of the table.
 */
export function findTraps(root: Root, onTrap: (trap: Candidate) => void): void {
  const { kernel } = root;
  const result = Math.sign(root.upper);
  const moves = root.candidates
    .filter(({ after }) => after.finalScore() === undefined && kernel.estimate(after, OPPONENT_PLIES) < 1)
    .sort((a, b) => b.estimate - a.estimate);
  let bestMeanResult = result;
  for (const replies of [temptingColumns, plausibleColumns]) {
    for (const move of moves) {
      if (result === 0 && !move.reaches(kernel, 0)) continue;
      const results = replies(kernel, move.after).map((column) =>
        resultOf(kernel, move.after.play(column), result),
      );
      const meanResult = results.reduce((sum, each) => sum + each, 0) / results.length;
      if (meanResult > bestMeanResult) {
        bestMeanResult = meanResult;
        onTrap(move);
      }
      if (meanResult === 1) return;
    }
    if (bestMeanResult > result) return;
  }
}

/**
 * Traps that were computed in advance. Each line holds a game's moves as digits, and ends with the engine's
 * move.
 */
const PREPARED_FILE = 'data/connect4-traps.txt';

let columns: Map<string, number> | undefined;

/** The prepared move for this position, if there is one. These traps are too deep to find during a game. */
export function preparedColumn(board: Bitboard): number | undefined {
  columns ??= new Map(
    readAsset(PREPARED_FILE)
      .toString()
      .match(/[1-7]+/g)
      ?.map((moves) => [Bitboard.after(moves.slice(0, -1)).key, Number(moves.at(-1)) - 1]),
  );
  return columns.get(board.key);
}
