import type { Board } from './board.ts';
import type { Candidate } from './candidate.ts';
import type { Kernel } from './kernel.ts';
import type { Root } from './root.ts';

/** How far the opponent is taken to see. */
const OPPONENT_PLIES = 5;

type Replies = (kernel: Kernel, board: Board) => Board[];

const judged = (kernel: Kernel, board: Board) =>
  board.columns().map((column) => {
    const after = board.play(column);
    return { after, worth: -kernel.estimate(after, OPPONENT_PLIES - 1) };
  });

/** The positions after each reply that looks best to the opponent. */
export const temptingReplies: Replies = (kernel, board) => {
  const replies = judged(kernel, board);
  const best = Math.max(...replies.map(({ worth }) => worth));
  return replies.filter(({ worth }) => worth === best).map(({ after }) => after);
};

/** The positions after each reply that the opponent does not see to lose. */
const plausibleReplies: Replies = (kernel, board) =>
  judged(kernel, board).flatMap(({ after, worth }) => (worth > -1 ? [after] : []));

/** 1, 0 or -1 for the mover, and taken to be `floor` or better. */
function resultOf(kernel: Kernel, board: Board, floor: number): number {
  if (kernel.bound(board, 1) >= 1) return 1;
  return floor === 0 || kernel.bound(board, 0) >= 0 ? 0 : -1;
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
  for (const replies of [temptingReplies, plausibleReplies]) {
    for (const move of moves) {
      if (result === 0 && !move.reaches(kernel, 0)) continue;
      const results = replies(kernel, move.after).map((board) => resultOf(kernel, board, result));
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
