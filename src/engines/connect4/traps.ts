import type { Bitboard } from './board.ts';
import type { Candidate } from './candidate.ts';
import type { Connect4Kernel } from './kernel.ts';
import type { Root } from './root.ts';

/** How far the opponent is taken to see. */
const OPPONENT_PLIES = 5;

const judged = (kernel: Connect4Kernel, board: Bitboard, oneSided = false) =>
  board
    .columns()
    .map((column) => ({ column, worth: -kernel.estimate(board.play(column), OPPONENT_PLIES - 1, oneSided) }));

/** The replies that look best to a short-sighted opponent, by either way of judging. */
export function temptingColumns(kernel: Connect4Kernel, board: Bitboard): number[] {
  const columns = [false, true].flatMap((oneSided) => {
    const replies = judged(kernel, board, oneSided);
    const best = Math.max(...replies.map(({ worth }) => worth));
    return replies.flatMap(({ column, worth }) => (worth === best ? [column] : []));
  });
  return [...new Set(columns)];
}

/** The replies that the opponent does not see to lose. */
function plausibleColumns(kernel: Connect4Kernel, board: Bitboard): number[] {
  return judged(kernel, board).flatMap(({ column, worth }) => (worth > -1 ? [column] : []));
}

/** 1, 0 or -1 for the mover, and taken to be `floor` or better. */
export function resultOf(kernel: Connect4Kernel, board: Bitboard, floor = -1): number {
  if (kernel.bound(board, 1) >= 1) return 1;
  return floor >= 0 || kernel.bound(board, 0) >= 0 ? 0 : -1;
}

/**
 * In a position known to be drawn or lost, offers ever better traps: moves that keep the result, and after
 * which the opponent is likely to give it away. The last one offered depends on the position alone.
 */
export function findTraps(root: Root, offer: (trap: Candidate) => void): void {
  const { kernel } = root;
  const result = Math.sign(root.upper);
  const moves = root.candidates
    .filter(({ after }) => after.finalScore() === undefined && kernel.estimate(after, OPPONENT_PLIES) < 1)
    .sort((a, b) => b.guess - a.guess);
  let bestProspect = result;
  for (const replies of [temptingColumns, plausibleColumns]) {
    for (const move of moves) {
      if (result === 0 && !move.reaches(kernel, 0)) continue;
      const results = replies(kernel, move.after).map((column) =>
        resultOf(kernel, move.after.play(column), result),
      );
      const prospect = results.reduce((sum, each) => sum + each, 0) / results.length;
      if (prospect > bestProspect) {
        bestProspect = prospect;
        offer(move);
      }
      if (prospect === 1) return;
    }
    if (bestProspect > result) return;
  }
}
