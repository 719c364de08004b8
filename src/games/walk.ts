import { ok, type Result } from '../common/result.ts';
import type { Move, MoveRefusal, Position } from './rules.ts';

/** Plays a list of moves. A refusal names the move by its number, counting plies from 1. */
export function playMoves(start: Position, moves: readonly Move[]): Result<Position, MoveRefusal> {
  let position = start;
  for (const move of moves) {
    const next = position.play(move);
    if (!next.ok) return { ...next, reason: `move ${position.ply + 1}: ${next.reason}` };
    position = next.value;
  }
  return ok(position);
}

/** The position after moves that are known to be legal. It throws on an illegal one, which is a bug. */
export function after<P extends Position>(position: P, ...moves: Move[]): P {
  const next = playMoves(position, moves);
  if (!next.ok) throw new Error(next.reason);
  // Every game's `play` returns its own class.
  return next.value as P;
}

/** Counts the move sequences of this length (perft, the standard test of move generation). */
export function perft(position: Position, depth: number): number {
  if (depth === 0) return 1;
  const moves = position.legalMoves();
  if (depth === 1) return moves.length;
  return moves.reduce((count, move) => count + perft(after(position, move), depth - 1), 0);
}
