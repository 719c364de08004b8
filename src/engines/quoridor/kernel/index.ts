import { isGoal, mover, PAWN } from './board';
import { enter, leave, nodeAt } from './line';
import { listMoves, nextItem } from './order';

export { setPlayers, setWalls } from './board';
export { learn, policyLoss, publishWeights, resetWeights, startLearning, valueLoss } from './learn';
export { forgetEarlier, noteEarlier, useArenaWalls } from './line';
export { LOGIT, WEIGHT_COUNT, WEIGHTS } from './net';
export { racePlies } from './race';
export { BEST_LINES, ban, NO_LIMIT, nodes, rootScore, search, startSearch, stopped, TUNE } from './search';

/** Counts the move sequences of a length with the search's own move generation. */
export function perft(ply: i32, depth: i32): f64 {
  if (depth === 0) return 1;
  const count = listMoves(nodeAt(ply), ply, false);
  let total: f64 = 0;
  for (let i = 0, item = i32.MAX_VALUE; i < count; i++) {
    item = nextItem(ply, count, item);
    const move = item & 0xff;
    if (move >= PAWN && isGoal(mover, move - PAWN)) total += depth === 1 ? 1 : 0;
    else if (enter(ply, move)) {
      total += perft(ply + 1, depth - 1);
      leave(ply, move);
    }
  }
  return total;
}
