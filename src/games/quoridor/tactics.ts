import { plural } from '../../common/text.ts';
import { type Move, otherSeat, type Seat } from '../rules.ts';
import type { PoorMove, Tactics } from '../tactics.ts';
import { after } from '../walk.ts';
import { formatSquare, parseWall, rowOf } from './notation.ts';
import type { QuoridorPosition } from './quoridor.ts';

const steps = (count: number): string => plural(count, 'step');

/** How many steps a move adds to a seat's shortest path. */
const stepsAdded = (position: QuoridorPosition, move: Move, seat: Seat): number =>
  after(position, move).stepsToGoal(seat) - position.stepsToGoal(seat);

function winningMoves(position: QuoridorPosition, seat: Seat): Move[] {
  const { maze, pawns, ply, turn, variant } = position;
  if (ply + (seat === turn ? 1 : 2) >= (variant.drawAtPly ?? Number.POSITIVE_INFINITY)) return [];
  return maze
    .pawnTargets(pawns[seat], [pawns.first, pawns.second])
    .filter((square) => rowOf(square) === position.goalRow(seat))
    .map(formatSquare);
}

/** Gives the reason that costs the most steps. */
function explain(move: PoorMove<QuoridorPosition>): string | undefined {
  const { position, played, better, reply, movers, opponent, opponents } = move;
  const [mover, other] = [position.turn, otherSeat(position.turn)];
  const own = stepsAdded(position, played, mover);
  const theirs = stepsAdded(position, played, other);
  const reasons: { cost: number; text: string }[] = [];

  if (parseWall(played)) {
    if (own > theirs) reasons.push({ cost: own + 1, text: `adds ${steps(own)} to ${movers} own path` });
    if (theirs === 0)
      reasons.push({ cost: 1, text: `spends a wall without making ${opponents} path longer` });
  } else if (own >= 0) {
    const text = own > 0 ? `makes ${movers} own path ${steps(own)} longer` : 'gets no closer to the goal';
    reasons.push({ cost: own + 1, text });
  }
  if (reply && parseWall(reply)) {
    const cost = stepsAdded(after(position, played), reply, mover);
    const instead = after(position, better);
    // A wall that would hurt as much after the better move is not this move's fault.
    const costAnyway = instead.play(reply).ok ? stepsAdded(instead, reply, mover) : 0;
    if (cost > costAnyway)
      reasons.push({ cost, text: `lets ${opponent} add ${steps(cost)} to ${movers} path with ${reply}` });
  }
  const missed = stepsAdded(position, better, other);
  if (missed > theirs)
    reasons.push({
      cost: missed - theirs,
      text: `misses a wall that adds ${steps(missed)} to ${opponents} path`,
    });
  return reasons.sort((a, b) => b.cost - a.cost)[0]?.text;
}

export const quoridorTactics: Tactics<QuoridorPosition> = {
  winningMoves,
  describeWin: (move) => `on ${move}`,
  explain,
  hint(move) {
    const wall = parseWall(move);
    return wall ? `Place a wall near ${formatSquare(wall.corner)}` : 'Move your pawn';
  },
};
