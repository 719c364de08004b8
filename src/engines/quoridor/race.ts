// A race is a position in which both players are out of walls. The kernel solves it, and this file builds the
// lines.
import { formatSquare } from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, SEATS } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { AnalysisLine } from '../engine.ts';
import { WIN } from '../kernel.ts';
import { provenLine } from './deepen.ts';
import { type QuoridorKernel, setPosition } from './kernel.ts';

/** How many plies are shown of a race that neither pawn can win. */
const DRAWN_LINE_PLIES = 8;

interface RaceMove {
  readonly move: Move;
  readonly next: QuoridorPosition;
  /**
   * Plies to the end, counting this move: odd for a win, even for a loss, and 0 if neither pawn can get
   * through.
   */
  readonly plies: number;
}

export const isRace = (position: QuoridorPosition): boolean =>
  SEATS.every((seat) => position.wallsLeft(seat) === 0);

const raceScore = ({ plies }: RaceMove): number =>
  plies === 0 ? 0 : (WIN - plies) * (plies % 2 === 1 ? 1 : -1);

/** Every pawn move, best first. Ties go to the move nearest the goal, in case the opponent makes a mistake. */
function raceMoves(kernel: QuoridorKernel, position: QuoridorPosition): RaceMove[] {
  const { turn } = position;
  const rate = (target: number): RaceMove => {
    const move = formatSquare(target);
    const next = after(position, move);
    if (next.stepsToGoal(turn) === 0) return { move, next, plies: 1 };
    const reply = kernel.racePlies(SEATS.indexOf(next.turn), next.pawns[otherSeat(turn)], target);
    return { move, next, plies: reply === 0 ? 0 : reply + 1 };
  };
  return position
    .pawnTargets()
    .map(rate)
    .sort((a, b) => raceScore(b) - raceScore(a) || a.next.stepsToGoal(turn) - b.next.stepsToGoal(turn));
}

/** The exact value of the best moves once both players are out of walls. */
export function solveRace(kernel: QuoridorKernel, position: QuoridorPosition, count: number): AnalysisLine[] {
  setPosition(kernel, position);
  const pliesToDraw = (position.variant.drawAtPly ?? Number.POSITIVE_INFINITY) - position.ply;
  return raceMoves(kernel, position)
    .slice(0, count)
    .map(({ move, next, plies }) => {
      const moves: [Move, ...Move[]] = [move];
      for (let at = next; !at.outcome && moves.length < (plies || DRAWN_LINE_PLIES); ) {
        const [best] = raceMoves(kernel, at);
        if (!best) break;
        moves.push(best.move);
        at = best.next;
      }
      if (plies === 0 || plies >= pliesToDraw) return provenLine(moves, { result: 'draw' });
      return provenLine(moves, { result: plies % 2 === 1 ? 'win' : 'loss', plies });
    });
}
