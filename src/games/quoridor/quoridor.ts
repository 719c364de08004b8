import { OK, ok, type Result } from '../../common/result.ts';
import {
  type BoardText,
  gameOver,
  illegal,
  listSentence,
  type Move,
  type MoveRefusal,
  notAMove,
  type Outcome,
  otherSeat,
  type Position,
  SEATS,
  type Seat,
} from '../rules.ts';
import { Maze } from './maze.ts';
import {
  ALL_WALLS,
  fileOf,
  formatSquare,
  formatWall,
  NOTATION,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
  type Wall,
} from './notation.ts';

export const WALLS_EACH = 10;
export const GOAL_ROW: Readonly<Record<Seat, number>> = { first: SIZE - 1, second: 0 };

interface PlacedWall extends Wall {
  /** Unknown for a wall of the starting position. */
  readonly owner?: Seat;
}

export type QuoridorOptions = {
  /** The game is drawn once this many plies are played. */
  readonly drawAtPly?: number;
  /** The original Arena's stricter test of whether a wall cuts a pawn off. */
  readonly arenaWalls?: boolean;
};

type QuoridorState = Pick<
  QuoridorPosition,
  'variant' | 'pawns' | 'walls' | 'reserves' | 'maze' | 'turn' | 'ply'
>;

const NAMED_WALLS = ALL_WALLS.map((wall) => ({ wall, name: formatWall(wall) }));

const isNear = (a: Square, b: Square): boolean =>
  Math.abs(fileOf(a) - fileOf(b)) <= 2 && Math.abs(rowOf(a) - rowOf(b)) <= 2;

/** A placed wall that this one would overlap or cross. */
function wallInTheWay({ corner, direction }: Wall, placed: readonly Wall[]): Wall | undefined {
  const along = direction === 'h' ? 1 : SIZE;
  return placed.find(
    (other) =>
      other.corner === corner || (other.direction === direction && Math.abs(other.corner - corner) === along),
  );
}

/** Whether a wall fits among those that are placed. */
export function checkRoom(wall: Wall, placed: readonly Wall[]): Result<void, MoveRefusal> {
  const other = wallInTheWay(wall, placed);
  if (!other) return OK;
  const [name, otherName] = [formatWall(wall), formatWall(other)];
  const clash =
    name === otherName
      ? 'is already placed'
      : `${other.direction === wall.direction ? 'overlaps' : 'crosses'} ${otherName}`;
  return illegal(`${name} ${clash}`, 'wall-crosses');
}

export class QuoridorPosition implements Position {
  readonly game = 'quoridor';
  readonly variant: QuoridorOptions;
  readonly pawns: Readonly<Record<Seat, Square>>;
  readonly walls: readonly PlacedWall[];
  /** How many walls each seat has left. */
  readonly reserves: Readonly<Record<Seat, number>>;
  readonly maze: Maze;
  readonly turn: Seat;
  readonly ply: number;
  readonly outcome: Outcome | undefined;
  #blocked: { readonly seat: Seat | undefined } | undefined;

  /** Whatever is left out is as at the usual start. */
  constructor(state: Partial<QuoridorState> = {}) {
    this.variant = state.variant ?? {};
    this.pawns = state.pawns ?? { first: 4, second: 76 };
    this.walls = state.walls ?? [];
    this.reserves = state.reserves ?? { first: WALLS_EACH, second: WALLS_EACH };
    this.maze = state.maze ?? this.walls.reduce((maze, wall) => maze.withWall(wall), new Maze());
    this.turn = state.turn ?? 'first';
    this.ply = state.ply ?? 0;
    const winner = SEATS.find((seat) => rowOf(this.pawns[seat]) === GOAL_ROW[seat]);
    // As in the Arena, the ply limit draws the game even if that ply reaches the goal.
    if (this.ply === this.variant.drawAtPly)
      this.outcome = { winner: 'draw', cause: 'limit', reason: `the limit of ${this.ply} plies` };
    else if (winner) this.outcome = { winner, cause: 'goal', reason: `reached row ${GOAL_ROW[winner] + 1}` };
  }

  goalRow(seat: Seat): number {
    return GOAL_ROW[seat];
  }

  wallsLeft(seat: Seat): number {
    return this.reserves[seat];
  }

  stepsToGoal(seat: Seat): number {
    return this.maze.distance(this.pawns[seat], GOAL_ROW[seat]);
  }

  pawnTargets(): Square[] {
    return this.maze.pawnTargets(this.pawns[this.turn], [this.pawns.first, this.pawns.second]);
  }

  toText(): BoardText {
    return quoridorText(this);
  }

  toString(): string {
    const { pawns, reserves } = this;
    const walls = this.walls.map(formatWall).sort().join(',') || '-';
    const side = SEATS.indexOf(this.turn) + 1;
    return `${formatSquare(pawns.first)},${formatSquare(pawns.second)}/${walls}/${reserves.first},${reserves.second}/${side}`;
  }

  legalMoves(): Move[] {
    if (this.outcome) return [];
    const moves = this.pawnTargets().map(formatSquare);
    if (this.wallsLeft(this.turn) === 0) return moves;
    for (const { wall, name } of NAMED_WALLS) {
      if (!wallInTheWay(wall, this.walls) && !this.seatCutOffBy(wall)) moves.push(name);
    }
    return moves;
  }

  play(move: Move): Result<QuoridorPosition, MoveRefusal> {
    const target = parseSquare(move) ?? parseWall(move);
    if (target === undefined) return notAMove(move, NOTATION);
    if (this.outcome) return gameOver;
    return typeof target === 'number' ? this.movePawn(target) : this.placeWall(target);
  }

  private movePawn(to: Square): Result<QuoridorPosition, MoveRefusal> {
    if (!this.pawnTargets().includes(to)) return this.whyUnreachable(to);
    const pawns = { ...this.pawns, [this.turn]: to };
    return this.next({ pawns });
  }

  private next({
    pawns = this.pawns,
    walls = this.walls,
    reserves = this.reserves,
    maze = this.maze,
  }): Result<QuoridorPosition, never> {
    const { variant, turn, ply } = this;
    return ok(
      new QuoridorPosition({ variant, pawns, walls, reserves, maze, turn: otherSeat(turn), ply: ply + 1 }),
    );
  }

  private whyUnreachable(to: Square): MoveRefusal {
    const from = this.pawns[this.turn];
    const [fromName, toName] = [formatSquare(from), formatSquare(to)];
    if (to === this.pawns.first || to === this.pawns.second)
      return illegal(`a pawn already stands on ${toName}`, 'occupied');
    const apart = Math.abs(fileOf(from) - fileOf(to)) + Math.abs(rowOf(from) - rowOf(to));
    if (apart === 1) return illegal(`a wall stands between ${fromName} and ${toName}`, 'through-wall');
    return illegal(`${toName} is out of reach from ${fromName}`, 'out-of-reach');
  }

  private placeWall(wall: Wall): Result<QuoridorPosition, MoveRefusal> {
    const name = formatWall(wall);
    if (this.wallsLeft(this.turn) === 0) return illegal(`no walls are left for ${name}`, 'no-walls');
    const room = checkRoom(wall, this.walls);
    if (!room.ok) return room;
    const maze = this.maze.withWall(wall);
    const trapped = this.seatCutOffBy(wall);
    if (trapped) {
      const pawn = this.pawns[trapped];
      const rule = Number.isFinite(maze.distance(pawn, GOAL_ROW[trapped])) ? " by the Arena's wall rule" : '';
      return illegal(
        `${name} cuts ${formatSquare(pawn)} off from row ${GOAL_ROW[trapped] + 1}${rule}`,
        'wall-seals',
      );
    }
    const walls = [...this.walls, { ...wall, owner: this.turn }];
    return this.next({
      walls,
      maze,
      reserves: { ...this.reserves, [this.turn]: this.wallsLeft(this.turn) - 1 },
    });
  }

  /** The seat, if any, that this wall would leave with no path to its goal. */
  private seatCutOffBy(wall: Wall): Seat | undefined {
    const { variant, pawns } = this;
    const meetsPawn = variant.arenaWalls && SEATS.some((seat) => isNear(wall.corner, pawns[seat]));
    if (meetsPawn || this.maze.couldSeal(wall)) return this.seatCutOffIn(this.maze.withWall(wall));
    // This wall cannot cut a path. But under the Arena's rule one pawn may already block the other, and then
    // every wall is refused.
    this.#blocked ??= { seat: variant.arenaWalls ? this.seatCutOffIn(this.maze) : undefined };
    return this.#blocked.seat;
  }

  private seatCutOffIn(maze: Maze): Seat | undefined {
    const { pawns } = this;
    return SEATS.find((seat) =>
      this.variant.arenaWalls
        ? !maze.reachesPastPawns(pawns[seat], GOAL_ROW[seat], [pawns.first, pawns.second])
        : !Number.isFinite(maze.distance(pawns[seat], GOAL_ROW[seat])),
    );
  }
}

const SYMBOLS = { first: 'A', second: 'B' };
const LEFT = 3;
const PITCH = 4;

/** Each row of squares has a row under it for the walls. The last of those names the files. */
function quoridorText(position: QuoridorPosition): BoardText {
  const { pawns, walls } = position;
  const rows = Array.from({ length: 2 * SIZE }, () => Array<string>(LEFT + SIZE * PITCH).fill(' '));
  const write = (square: Square, right: number, up: number, text: string) =>
    rows[2 * (SIZE - 1 - rowOf(square)) - up]?.splice(
      LEFT + fileOf(square) * PITCH + right,
      text.length,
      ...text,
    );

  for (let square = 0; square < SIZE * SIZE; square++) {
    const [file = '', rank = ''] = formatSquare(square);
    write(square, 0, 0, '.');
    if (fileOf(square) === 0) write(square, -LEFT, 0, rank);
    if (rowOf(square) === 0) write(square, 0, -1, file);
  }
  for (const seat of SEATS) write(pawns[seat], 0, 0, SYMBOLS[seat]);
  for (const { corner, direction } of walls) {
    if (direction === 'h') write(corner, -1, 1, '-'.repeat(2 * PITCH - 1));
    else for (const up of [0, 1, 2]) write(corner, PITCH / 2, up, '|');
  }

  const sentences = SEATS.map(
    (seat) =>
      `${SYMBOLS[seat]} is on ${formatSquare(pawns[seat])} and heads for row ${GOAL_ROW[seat] + 1}. Walls left: ${position.wallsLeft(seat)}.`,
  );
  return {
    symbols: SYMBOLS,
    picture: rows.map((row) => row.join('').trimEnd()),
    sentences: [...sentences, listSentence('Walls on the board', walls.map(formatWall))],
  };
}
