// Quoridor as the rest of the app sees it: its options, its positions' words and its tactics.
import { fail, ok, type Result } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import {
  type Game,
  isBoolean,
  isCount,
  type Move,
  otherSeat,
  type PoorMove,
  quote,
  SEATS,
  type Seat,
  type Tactics,
} from '../rules.ts';
import { after } from '../walk.ts';
import {
  formatSquare,
  NOTATION,
  OTHER_NOTATIONS,
  parseSquare,
  parseWall,
  rowOf,
  type Wall,
} from './notation.ts';
import { checkRoom, GOAL_ROW, type QuoridorOptions, QuoridorPosition, WALLS_EACH } from './quoridor.ts';

function parseWalls(text: string): Result<Wall[]> {
  const walls: Wall[] = [];
  for (const name of text === '-' ? [] : text.split(',')) {
    const wall = parseWall(name);
    if (!wall) return fail(`${quote(name)} is not a wall from a1h to h8v`);
    const room = checkRoom(wall, walls);
    if (!room.ok) return fail(room.reason);
    walls.push(wall);
  }
  return ok(walls);
}

function parse(text: string, variant?: QuoridorOptions): Result<QuoridorPosition> {
  const parts = /^(\w+),(\w+)\/([^/]+)\/(\d+),(\d+)\/([12])$/.exec(text.toLowerCase());
  if (!parts)
    return fail(
      'write the pawns, the walls or -, the walls left and the side to move, as in e2,e8/c3h,f6v/9,9/1',
    );
  const [, firstName = '', secondName = '', wallNames = '', firstLeft, secondLeft, side] = parts;
  const [first, second] = [parseSquare(firstName), parseSquare(secondName)];
  if (first === undefined || second === undefined)
    return fail(`${quote(first === undefined ? firstName : secondName)} is not a square from a1 to i9`);
  if (first === second) return fail(`both pawns stand on ${firstName}`);
  const reserves = { first: Number(firstLeft), second: Number(secondLeft) };
  if (Math.max(reserves.first, reserves.second) > WALLS_EACH)
    return fail(`a side has at most ${WALLS_EACH} walls left`);
  const walls = parseWalls(wallNames);
  if (!walls.ok) return walls;
  const pawns = { first, second };
  const position = new QuoridorPosition({
    variant,
    pawns,
    walls: walls.value,
    reserves,
    turn: side === '1' ? 'first' : 'second',
  });
  const shutIn = SEATS.find((seat) => !Number.isFinite(position.stepsToGoal(seat)));
  if (shutIn)
    return fail(`the pawn on ${formatSquare(pawns[shutIn])} has no path to row ${GOAL_ROW[shutIn] + 1}`);
  return SEATS.every((seat) => position.stepsToGoal(seat) === 0)
    ? fail('both pawns stand on their goal rows')
    : ok(position);
}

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

const tactics: Tactics<QuoridorPosition> = {
  winningMoves,
  describeWin: (move) => `on ${move}`,
  explain,
  hint(move) {
    const wall = parseWall(move);
    return wall ? `Place a wall near ${formatSquare(wall.corner)}` : 'Move your pawn';
  },
};

export const quoridor: Game = {
  id: 'quoridor',
  ...NOTATION,
  otherNotations: OTHER_NOTATIONS,
  runTogether: undefined,
  moveLetters: undefined,
  options: { drawAtPly: { since: 1, accepts: isCount }, arenaWalls: { since: 1, accepts: isBoolean } },
  start: (variant) => new QuoridorPosition({ variant }),
  parse,
  tactics,
  opening: {
    plies: 4,
    // Nearly all moves are walls, and four stray walls are like no real game, so most plies are pawn moves.
    candidates(position, random) {
      const moves = position.legalMoves();
      const steps = moves.filter((move) => parseSquare(move) !== undefined);
      return steps.length > 0 && random() < 0.75 ? steps : moves;
    },
  },
  readMove(text) {
    const move = text.toLowerCase();
    return (parseSquare(move) ?? parseWall(move)) === undefined ? undefined : move;
  },
};
