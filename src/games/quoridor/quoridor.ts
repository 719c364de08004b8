import { ok, type Result } from '../../common/result.ts';
import type { BoardText } from '../board-text.ts';
import {
  type Game,
  gameOver,
  illegal,
  type Move,
  type MoveRefusal,
  notAMove,
  type Outcome,
  type Position,
  SEATS,
  type Seat,
  seatAtPly,
  type Variant,
} from '../rules.ts';
import { Maze } from './maze.ts';
import {
  ALL_WALLS,
  fileOf,
  formatSquare,
  formatWall,
  OTHER_NOTATIONS,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
  type Wall,
} from './notation.ts';
import { quoridorTactics } from './tactics.ts';
import { quoridorText } from './text.ts';

const WALLS_EACH = 10;
export const GOAL_ROW: Readonly<Record<Seat, number>> = { first: SIZE - 1, second: 0 };

export interface PlacedWall extends Wall {
  readonly owner: Seat;
}

const NAMED_WALLS = ALL_WALLS.map((wall) => ({ wall, name: formatWall(wall) }));

const isNear = (a: Square, b: Square): boolean =>
  Math.abs(fileOf(a) - fileOf(b)) <= 2 && Math.abs(rowOf(a) - rowOf(b)) <= 2;

export class QuoridorPosition implements Position {
  readonly game = 'quoridor';
  readonly turn: Seat;
  readonly outcome: Outcome | undefined;
  #blocked: { readonly seat: Seat | undefined } | undefined;

  constructor(
    readonly variant: Variant = {},
    readonly pawns: Readonly<Record<Seat, Square>> = { first: 4, second: 76 },
    readonly walls: readonly PlacedWall[] = [],
    readonly maze = new Maze(),
    readonly ply = 0,
  ) {
    this.turn = seatAtPly(ply);
    const winner = SEATS.find((seat) => rowOf(pawns[seat]) === GOAL_ROW[seat]);
    // As in the Arena, the ply limit draws the game even if that ply reaches the goal.
    if (ply === variant.drawAtPly) this.outcome = { winner: 'draw', reason: `the limit of ${ply} plies` };
    else if (winner) this.outcome = { winner, reason: `reached row ${GOAL_ROW[winner] + 1}` };
  }

  goalRow(seat: Seat): number {
    return GOAL_ROW[seat];
  }

  wallsLeft(seat: Seat): number {
    return WALLS_EACH - this.walls.filter((wall) => wall.owner === seat).length;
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

  legalMoves(): Move[] {
    if (this.outcome) return [];
    const moves = this.pawnTargets().map(formatSquare);
    if (this.wallsLeft(this.turn) === 0) return moves;
    for (const { wall, name } of NAMED_WALLS) {
      if (!this.wallInTheWay(wall) && !this.seatCutOffBy(wall)) moves.push(name);
    }
    return moves;
  }

  play(move: Move): Result<QuoridorPosition, MoveRefusal> {
    const target = parseSquare(move) ?? parseWall(move);
    if (target === undefined) return notAMove(move, quoridor);
    if (this.outcome) return gameOver;
    return typeof target === 'number' ? this.movePawn(target) : this.placeWall(target);
  }

  private movePawn(to: Square): Result<QuoridorPosition, MoveRefusal> {
    if (!this.pawnTargets().includes(to)) return illegal(this.whyUnreachable(to));
    const pawns = { ...this.pawns, [this.turn]: to };
    return ok(new QuoridorPosition(this.variant, pawns, this.walls, this.maze, this.ply + 1));
  }

  private whyUnreachable(to: Square): string {
    const from = this.pawns[this.turn];
    const [fromName, toName] = [formatSquare(from), formatSquare(to)];
    if (to === this.pawns.first || to === this.pawns.second) return `a pawn already stands on ${toName}`;
    const apart = Math.abs(fileOf(from) - fileOf(to)) + Math.abs(rowOf(from) - rowOf(to));
    if (apart === 1) return `a wall stands between ${fromName} and ${toName}`;
    return `${toName} is out of reach from ${fromName}`;
  }

  private placeWall(wall: Wall): Result<QuoridorPosition, MoveRefusal> {
    const name = formatWall(wall);
    if (this.wallsLeft(this.turn) === 0) return illegal(`no walls are left for ${name}`);
    const other = this.wallInTheWay(wall);
    if (other) {
      if (formatWall(other) === name) return illegal(`${name} is already placed`);
      return illegal(
        `${name} ${other.direction === wall.direction ? 'overlaps' : 'crosses'} ${formatWall(other)}`,
      );
    }
    const maze = this.maze.withWall(wall);
    const trapped = this.seatCutOffBy(wall);
    if (trapped) {
      const pawn = this.pawns[trapped];
      const rule = Number.isFinite(maze.distance(pawn, GOAL_ROW[trapped])) ? " by the Arena's wall rule" : '';
      return illegal(`${name} cuts ${formatSquare(pawn)} off from row ${GOAL_ROW[trapped] + 1}${rule}`);
    }
    const walls = [...this.walls, { ...wall, owner: this.turn }];
    return ok(new QuoridorPosition(this.variant, this.pawns, walls, maze, this.ply + 1));
  }

  /** A placed wall that this one would overlap or cross. */
  private wallInTheWay({ corner, direction }: Wall): Wall | undefined {
    const along = direction === 'h' ? 1 : SIZE;
    return this.walls.find(
      (other) =>
        other.corner === corner ||
        (other.direction === direction && Math.abs(other.corner - corner) === along),
    );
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

export const quoridor: Game = {
  id: 'quoridor',
  title: 'Quoridor',
  notation: 'a square from a1 to i9, or a wall from a1h to h8v',
  otherNotations: OTHER_NOTATIONS,
  runTogether: undefined,
  moveLetters: undefined,
  start: (variant) => new QuoridorPosition(variant),
  tactics: quoridorTactics,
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
