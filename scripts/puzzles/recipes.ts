// What differs between the games when their puzzles are made.
import type { Level } from '../../src/engines/levels.ts';
import { pick, type Random } from '../../src/engines/random.ts';
import { fileOf, formatSquare, rowOf, SIZE } from '../../src/games/quoridor/notation.ts';
import { QuoridorPosition } from '../../src/games/quoridor/quoridor.ts';
import { type GameId, type Move, otherSeat, type Position, SEATS, type Seat } from '../../src/games/rules.ts';
import { gapBetween, QuoridorBoard, RulesBoard, SantoriniBoard } from './boards.ts';
import type { ProofBoard } from './prover.ts';

/** Something on the board, at a place that is counted from the board's centre. */
export interface Piece {
  readonly x: number;
  readonly y: number;
  readonly kind: string;
}

type Symmetry = (piece: Piece) => Piece;

interface Recipe<P extends Position = Position> {
  /** How many puzzles are wanted, by `winIn`. */
  readonly wanted: Readonly<Record<number, number>>;
  /** The levels that play the games. */
  readonly levels: readonly Level[];
  /** The positions to look at, given those of a game. By default, its last ones. */
  candidates?(positions: readonly P[], random: Random): P[];
  readonly maxBestMoves: number;
  /** A puzzle has at least this many wrong first moves that do not lose at once. */
  readonly minTemptingMoves: number;
  /** How long the engine looks for a win in each. */
  readonly engineNodes: number;
  /** A position that takes the prover more nodes is passed over. */
  readonly maxNodes: number;
  board(position: P): ProofBoard<unknown>;
  /** Whether a beginner would play these first moves without a thought. */
  isObvious?(position: P, best: readonly Move[]): boolean;
  /** The side to move's pieces are of the same kind, whichever seat it is. */
  pieces(position: P): Piece[];
  readonly symmetries: readonly Symmetry[];
  /** Two puzzles differ in at least this many pieces, however they are mirrored or turned. */
  readonly minDifference: number;
}

const MIRRORS: Symmetry[] = [(piece) => piece, (piece) => ({ ...piece, x: -piece.x })];
const FLIPS = MIRRORS.flatMap((mirror): Symmetry[] => [mirror, (piece) => mirror({ ...piece, y: -piece.y })]);
const TURNS = FLIPS.flatMap((flip): Symmetry[] => [flip, ({ x, y, kind }) => flip({ x: y, y: x, kind })]);

/** Reads the cells of the position's picture, which has a label before each row and a row of labels at the end. */
function gridPieces(position: Position): Piece[] {
  const { picture, symbols } = position.toText();
  const rows = picture.slice(0, -1).map((row) => row.split(/ +/).slice(1));
  return rows.flatMap((cells, y) =>
    cells.flatMap((cell, x) => {
      const kind = cell.replace(symbols[position.turn], '+').replace(symbols[otherSeat(position.turn)], '-');
      return cell === '.' ? [] : { x: 2 * x - cells.length + 1, y: 2 * y - rows.length + 1, kind };
    }),
  );
}

const ticTacToe: Recipe = {
  wanted: { 2: 14, 3: 8 },
  levels: [1],
  maxBestMoves: 3,
  minTemptingMoves: 2,
  engineNodes: 10_000,
  maxNodes: 100_000,
  board: (position) => new RulesBoard(position),
  pieces: (position) =>
    [...String(position).replaceAll('/', '')].flatMap((kind, at) =>
      kind === '.' ? [] : { x: (at % 3) - 1, y: Math.floor(at / 3) - 1, kind },
    ),
  symmetries: TURNS,
  minDifference: 1,
};

const connect4: Recipe = {
  wanted: { 2: 70, 3: 90, 4: 90, 5: 70 },
  levels: [2, 3, 3, 4],
  maxBestMoves: 2,
  minTemptingMoves: 2,
  engineNodes: 100_000,
  maxNodes: 200_000,
  board: (position) => new RulesBoard(position),
  pieces: gridPieces,
  symmetries: MIRRORS,
  minDifference: 8,
};

const SQUARES = Array.from({ length: SIZE * SIZE }, (_, square) => square);
const RACES_A_GAME = 24;
const MAX_WALLS_LEFT = 6;
/** In this share of the races, the pawns stand close enough to jump. */
const SHARE_OF_JUMPS = 0.25;

/**
 * A game of Quoridor is nearly always decided long before its last five moves, which are then a plain walk. So this
 * keeps a game's walls, puts the pawns in a close race among them, and shares out the walls that are left.
 */
function closeRace({ walls, maze, reserves }: QuoridorPosition, random: Random): QuoridorPosition[] {
  const turn = pick(SEATS, random);
  const other = otherSeat(turn);
  const squaresAt = (seat: Seat, steps: number) =>
    SQUARES.filter((square) => maze.distance(square, seat === 'first' ? SIZE - 1 : 0) === steps);
  const steps = pick([2, 2, 3, 3, 3, 4, 4], random);
  const left = reserves.first + reserves.second;
  const theirWalls = Math.min(left, pick([0, 1, 1, 2], random));
  const own = squaresAt(turn, steps);
  if (own.length === 0) return [];
  const square = pick(own, random);
  const theirs =
    random() < SHARE_OF_JUMPS
      ? SQUARES.filter((each) => gapBetween(each, square) <= 2)
      : squaresAt(other, 1 + Math.floor(random() * (theirWalls > 0 ? 4 : steps - 1)));
  if (theirs.length === 0) return [];
  const bySeat = <T>(mover: T, waiter: T) =>
    turn === 'first' ? { first: mover, second: waiter } : { first: waiter, second: mover };
  const pawns = bySeat(square, pick(theirs, random));
  const race = new QuoridorPosition({
    walls,
    maze,
    turn,
    pawns,
    reserves: bySeat(left - theirWalls, theirWalls),
  });
  return pawns.first === pawns.second || race.outcome || race.stepsToGoal(other) === Infinity ? [] : [race];
}

const quoridor: Recipe<QuoridorPosition> = {
  // A win in 2 is nearly always two plain steps, so few are worth asking.
  wanted: { 2: 8, 3: 130, 4: 110, 5: 62 },
  levels: [1, 2, 3],
  candidates(positions, random) {
    const late = positions.filter(
      ({ reserves: { first, second } }) => first + second > 0 && first + second <= MAX_WALLS_LEFT,
    );
    const races = late.length > 0 ? RACES_A_GAME : 0;
    return Array.from({ length: races }, () => closeRace(pick(late, random), random)).flat();
  },
  maxBestMoves: 3,
  minTemptingMoves: 1,
  engineNodes: 3000,
  maxNodes: 15_000,
  board: (position) => new QuoridorBoard(position),
  /** Walking along a shortest path, unless one such step wins and another does not. */
  isObvious(position, best) {
    const stepsLeft = (square: number) => position.maze.distance(square, position.goalRow(position.turn));
    const fewest = Math.min(...position.pawnTargets().map(stepsLeft));
    return position.pawnTargets().every((to) => stepsLeft(to) > fewest || best.includes(formatSquare(to)));
  },
  pieces({ pawns, walls, turn }) {
    const at = (square: number, offset: number, kind: string) => ({
      x: 2 * fileOf(square) - 8 + offset,
      y: 2 * rowOf(square) - 8 + offset,
      kind,
    });
    return [
      at(pawns[turn], 0, '+'),
      at(pawns[otherSeat(turn)], 0, '-'),
      ...walls.map(({ corner, direction }) => at(corner, 1, direction)),
    ];
  },
  symmetries: FLIPS,
  minDifference: 8,
};

const santorini: Recipe = {
  wanted: { 2: 80, 3: 110, 4: 90, 5: 40 },
  levels: [2, 3, 3],
  maxBestMoves: 2,
  minTemptingMoves: 2,
  engineNodes: 50_000,
  maxNodes: 8_000_000,
  board: (position) => new SantoriniBoard(position),
  pieces: gridPieces,
  symmetries: TURNS,
  minDifference: 8,
};

export const RECIPES: Readonly<Record<GameId, Recipe>> = {
  'tic-tac-toe': ticTacToe,
  connect4,
  quoridor,
  santorini,
};

/** How many pieces stand in only one of two positions of a game, in the images that are most alike. */
export function differenceFrom(position: Position): (other: readonly Piece[]) => number {
  const { pieces, symmetries } = RECIPES[position.game];
  const nameOf = ({ x, y, kind }: Piece) => `${x} ${y} ${kind}`;
  const own = pieces(position);
  const images = symmetries.map((symmetry) => new Set(own.map(symmetry).map(nameOf)));
  return (other) => {
    const names = other.map(nameOf);
    const shared = images.map((image) => names.filter((name) => image.has(name)).length);
    return own.length + other.length - 2 * Math.max(...shared);
  };
}
