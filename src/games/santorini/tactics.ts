import { type Move, otherSeat, type Seat } from '../rules.ts';
import type { PoorMove, Tactics } from '../tactics.ts';
import { after } from '../walk.ts';
import { formatField, formatFields, neighbours, parseFields, yOf } from './notation.ts';
import type { SantoriniPosition } from './santorini.ts';

/** A turn takes away at most two fields: the one that it steps on and the one that it builds on. */
const FIELDS_A_TURN_CAN_BLOCK = 2;
const NEIGHBOURS_IN_THE_OPEN = 8;

/** A seat wins by climbing to level 3, or by leaving the opponent no move. */
function winningMoves(position: SantoriniPosition, seat: Seat): Move[] {
  if (position.isPlacing) return [];
  const climbs = position.workers[seat].flatMap((from) =>
    position
      .stepsFrom(from)
      .filter((to) => position.isWinningHeight(to))
      .map((to) => formatFields([from, to])),
  );
  const exits = new Set(position.workers[otherSeat(seat)].flatMap((from) => position.stepsFrom(from)));
  if (exits.size > FIELDS_A_TURN_CAN_BLOCK) return climbs;
  const toMove = position.turn === seat ? position : position.passed();
  const traps = toMove
    .legalMoves()
    .filter((move) => !climbs.includes(move) && after(toMove, move).outcome?.winner === seat);
  return [...climbs, ...traps];
}

function describeWin(move: Move): string {
  const [, to, build] = parseFields(move) ?? [];
  return to !== undefined && build === undefined
    ? `by climbing to ${formatField(to)}`
    : `with ${move}, which leaves no move`;
}

/** The field that a move steps to, and the levels before and after. Undefined for a placement. */
function stepOf(position: SantoriniPosition, move: Move | undefined) {
  const [from, to, build] = parseFields(move ?? '') ?? [];
  if (from === undefined || to === undefined) return undefined;
  return { to, build, fromLevel: position.height(from), level: position.height(to) };
}

const isAtEdge = (placement: Move): boolean =>
  (parseFields(placement) ?? []).some((field) => neighbours(field).length < NEIGHBOURS_IN_THE_OPEN);

function explain({ position, played, better, reply, opponent }: PoorMove<SantoriniPosition>) {
  const [own, instead] = [stepOf(position, played), stepOf(position, better)];
  if (!own || !instead)
    return isAtEdge(played) && !isAtEdge(better)
      ? 'puts a worker at the edge, where it has less room'
      : undefined;

  const answer = stepOf(after(position, played), reply);
  if (reply && answer && answer.level > answer.fromLevel) {
    const climb = `climb to level ${answer.level} on ${formatField(answer.to)}`;
    const [from = answer.to] = parseFields(reply) ?? [];
    const otherwise = after(position, better);
    const isPossibleAnyway =
      otherwise.stepsFrom(from).includes(answer.to) && otherwise.height(answer.to) >= answer.level;
    if (!isPossibleAnyway)
      return own.build === answer.to
        ? `builds a step for ${opponent} to ${climb}`
        : `lets ${opponent} ${climb}`;
  }
  if (instead.level > instead.fromLevel && instead.level > own.level)
    return `misses a climb to level ${instead.level} on ${formatField(instead.to)}`;
  if (own.level < own.fromLevel && instead.level >= instead.fromLevel)
    return `steps down from level ${own.fromLevel} to ${own.level === 0 ? 'the ground' : `level ${own.level}`}`;
  return undefined;
}

function hint(move: Move): string {
  const [from = 0, to] = parseFields(move) ?? [];
  return to === undefined ? `Look at row ${yOf(from) + 1}` : `Move the worker on ${formatField(from)}`;
}

export const santoriniTactics: Tactics<SantoriniPosition> = { winningMoves, describeWin, explain, hint };
