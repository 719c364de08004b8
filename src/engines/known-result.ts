import type { Move, Position } from '../games/rules.ts';
import type { Analysis, KnownResult } from './engine.ts';

/** Whether the analysis proves at least as much as was known: the same result, and no later. */
export function confirms({ lines: [{ verdict }] }: Analysis, known: KnownResult | undefined): boolean {
  if (!known) return true;
  return verdict?.result === known.result && (verdict.plies ?? Infinity) <= (known.plies ?? Infinity);
}

/** The move that is known to reach the result: the start of the known line, or the only legal move. */
export function knownMove({ moves }: KnownResult, position: Position): Move | undefined {
  if (moves.length > 0) return moves[0];
  const legal = position.legalMoves();
  return legal.length === 1 ? legal[0] : undefined;
}
