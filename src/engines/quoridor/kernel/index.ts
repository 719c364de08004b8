// The Quoridor kernel. This folder is AssemblyScript, which the build compiles to dist/quoridor.wasm.
import { isGoal, mover, PAWN } from './board';
import { makeMove, nodeAt, startLine, unmakeMove } from './line';
import { listMoves, nextItem } from './order';

export { exclude, includeAll, lineLength, lineMove } from '../../kernel/lines';
export { setPlayers, setWalls } from './board';
export { useArenaWalls } from './line';
export { WEIGHT_COUNT, WEIGHTS } from './net';
export { racePlies } from './race';
export { forgetSearches, nodes, rootScore, search, setRootProof, startSearch, stopped } from './search';

function countFrom(ply: i32, depth: i32): f64 {
  if (depth === 0) return 1;
  const count = listMoves(nodeAt(ply), ply, false);
  let total: f64 = 0;
  for (let i = 0, item = i32.MAX_VALUE; i < count; i++) {
    item = nextItem(ply, count, item);
    const move = item & 0xff;
    if (move >= PAWN && isGoal(mover, move - PAWN)) total += depth === 1 ? 1 : 0;
    else if (makeMove(ply, move)) {
      total += countFrom(ply + 1, depth - 1);
      unmakeMove(ply, move);
    }
  }
  return total;
}

/** Counts the move sequences of a length with the search's own move generation. */
export function perft(depth: i32): f64 {
  startLine();
  return countFrom(0, depth);
}
