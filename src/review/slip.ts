import { allowsWin, findSafeMove, winningMoves } from '../games/games.ts';
import type { Move, Position } from '../games/rules.ts';
import { explainMove, type Sides } from './explain.ts';
import { type EvaluatedMove, outlookLost } from './position-value.ts';

/** Losses of outlook, which runs from -1 to 1. */
const MISTAKE = 0.3;
const BLUNDER = 0.7;

/** A move that a review marks. */
export interface Slip {
  readonly kind: 'mistake' | 'blunder';
  readonly better: Move;
  /** The play that the engine expects, starting with `better`. */
  readonly line: readonly Move[];
  /** Words that follow the move: "lets Bo win at once in D". */
  readonly why: string;
}

/** Judges a move by the evaluations before and after it. It does no search. Undefined if the move is sound. */
export function findSlip(evaluated: EvaluatedMove, sides: Sides): Slip | undefined {
  const { position, move, before, next } = evaluated;
  const wins = winningMoves(position);
  if (wins.includes(move)) return undefined;
  const losesAtOnce = allowsWin(position, move);
  const forced = wins.length > 0 || losesAtOnce ? forcedMove(position, wins, before.line[0]) : undefined;
  const lost = outlookLost(evaluated);
  // Where every move allows a win, the game was lost earlier.
  const better = forced ?? (lost >= MISTAKE && !losesAtOnce ? before.line[0] : undefined);
  if (!better) return undefined;

  // A move that leaves the game level or better has missed a chance, but thrown nothing away.
  const kind = losesAtOnce || (lost >= BLUNDER && next.outlook > 0) ? 'blunder' : 'mistake';
  const line = better === before.line[0] ? before.line : [better];
  return { kind, better, line, why: explainMove(evaluated, better, sides) };
}

/** A move that wins at once, or else one that does not lose at once. The engine's choice is preferred. */
function forcedMove(position: Position, wins: readonly Move[], best: Move | undefined): Move | undefined {
  if (wins.length > 0) return wins.find((win) => win === best) ?? wins[0];
  return best && !allowsWin(position, best) ? best : findSafeMove(position);
}
