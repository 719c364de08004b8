// The boards that the prover searches.
import { winningMoves } from '../../src/games/games.ts';
import { ALL_WALLS, fileOf, formatSquare, formatWall, rowOf } from '../../src/games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../src/games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Position, type Seat } from '../../src/games/rules.ts';
import type { ProofBoard } from './prover.ts';

/** Any game, on its own rules. */
export class RulesBoard<P extends Position = Position> implements ProofBoard<Move> {
  private readonly earlier: P[] = [];

  constructor(protected position: P) {}

  steps(): readonly Move[] {
    return this.position.legalMoves();
  }

  stepOf(move: Move): Move {
    return move;
  }

  play(move: Move): boolean {
    const next = this.position.play(move);
    if (!next.ok) return false;
    this.earlier.push(this.position);
    this.position = next.value as P;
    return true;
  }

  undo(): void {
    this.position = this.earlier.pop() ?? this.position;
  }

  canWinAtOnce(): boolean {
    return winningMoves(this.position).length > 0;
  }

  key(): string {
    return String(this.position);
  }
}

export const gapBetween = (a: number, b: number): number =>
  Math.abs(fileOf(a) - fileOf(b)) + Math.abs(rowOf(a) - rowOf(b));

const WALLS_NEAREST_TO = Array.from({ length: 81 }, (_, square) =>
  ALL_WALLS.toSorted((a, b) => gapBetween(a.corner, square) - gapBetween(b.corner, square)).map(formatWall),
);

export class QuoridorBoard extends RulesBoard<QuoridorPosition> {
  private readonly attacker: Seat = this.position.turn;

  override steps(): readonly Move[] {
    const { maze, pawns, turn } = this.position;
    const stepsLeft = (square: number) => maze.distance(square, this.position.goalRow(turn));
    const steps = this.position.pawnTargets().sort((a, b) => stepsLeft(a) - stepsLeft(b));
    const walls = this.position.wallsLeft(turn) > 0 ? WALLS_NEAREST_TO[pawns[otherSeat(turn)]] : undefined;
    return steps.map(formatSquare).concat(walls ?? []);
  }

  /** A move gains one step, or two by a jump. That needs the pawns to meet, and a ply brings them one step closer. */
  isTooFar(moves: number): boolean {
    const { pawns, turn } = this.position;
    const pliesToMeet = gapBetween(pawns.first, pawns.second) - (turn === this.attacker ? 1 : 2);
    const jumps = Math.max(0, moves - Math.ceil(pliesToMeet / 2));
    return this.position.stepsToGoal(this.attacker) > moves + jumps;
  }
}

const SIZE = 6;
const TOP = 3;
const DOME = 4;
const NEIGHBOURS = Array.from({ length: SIZE * SIZE }, (_, field) =>
  Array.from({ length: SIZE * SIZE }, (_, other) => other).filter(
    (other) =>
      Math.max(
        Math.abs((field % SIZE) - (other % SIZE)),
        Math.abs(Math.floor(field / SIZE) - Math.floor(other / SIZE)),
      ) === 1,
  ),
);
/** Added to the height of a field with a worker on it, so that one comparison finds a field to step or build on. */
const OCCUPIED = 8;

/** A field's place in a position's word. */
const fieldsOf = (text: string): number[] =>
  (text.match(/[a-f]\d/g) ?? []).map((name) => (SIZE - Number(name[1])) * SIZE + name.charCodeAt(0) - 97);

const packStep = (from = 0, to = 0, build = 0): number => from | (to << 6) | (build << 12);

/**
 * Santorini on the 6x6 board, changed in place: a win in 5 takes millions of moves to prove, too many for the
 * immutable rules. The prover never plays a winning climb, so every move builds.
 */
export class SantoriniBoard implements ProofBoard<number> {
  private readonly fields: number[];
  /** The side to move has the two from the index `mover` on. */
  private readonly workers: number[];
  private mover: number;
  private readonly played: number[] = [];

  constructor(position: Position) {
    const [heights = '', side, ...sides] = String(position).split('/');
    this.workers = fieldsOf(sides.join());
    this.fields = [...heights].map((digit, at) => Number(digit) + (this.workers.includes(at) ? OCCUPIED : 0));
    this.mover = side === '1' ? 0 : 2;
  }

  /** Steps onto higher fields come first. */
  steps(): number[] {
    const steps: number[] = [];
    for (let level = TOP - 1; level >= 0; level--) {
      for (let worker = this.mover; worker < this.mover + 2; worker++) {
        const from = this.workers[worker] ?? 0;
        if (level > this.reach(from)) continue;
        for (const to of NEIGHBOURS[from] ?? []) {
          if (this.at(to) !== level) continue;
          for (const build of NEIGHBOURS[to] ?? [])
            if (build === from || this.at(build) < DOME) steps.push(packStep(from, to, build));
        }
      }
    }
    return steps;
  }

  stepOf(move: Move): number {
    return packStep(...fieldsOf(move));
  }

  play(step: number): boolean {
    const from = step & 63;
    const to = (step >> 6) & 63;
    const build = step >> 12;
    const worker = this.workers[this.mover] === from ? this.mover : this.mover + 1;
    if (this.workers[worker] !== from || this.at(to) > this.reach(from)) return false;
    if (build !== from && this.at(build) >= DOME) return false;
    this.shift(worker, from, to, build, 1);
    this.mover ^= 2;
    this.played.push(step);
    return true;
  }

  undo(): void {
    const step = this.played.pop() ?? 0;
    const to = (step >> 6) & 63;
    this.mover ^= 2;
    this.shift(this.workers[this.mover] === to ? this.mover : this.mover + 1, to, step & 63, step >> 12, -1);
  }

  /** By a climb, or by leaving the opponent no move. A turn takes away at most two of its fields. */
  canWinAtOnce(): boolean {
    if (this.canClimb(this.mover) || this.canClimb(this.mover + 1)) return true;
    if (this.hasExits(this.mover ^ 2, 3) || this.hasExits((this.mover ^ 2) + 1, 3)) return false;
    return this.steps().some((step) => {
      this.play(step);
      const isStuck = !this.hasExits(this.mover, 1) && !this.hasExits(this.mover + 1, 1);
      this.undo();
      return isStuck;
    });
  }

  key(): string {
    return String.fromCharCode(...this.fields, ...this.workers);
  }

  private at(field: number): number {
    return this.fields[field] ?? 0;
  }

  /** The highest level that the worker on this field can step to. */
  private reach(field: number): number {
    return this.at(field) - OCCUPIED + 1;
  }

  private canClimb(worker: number): boolean {
    const from = this.workers[worker] ?? 0;
    if (this.reach(from) < TOP) return false;
    for (const to of NEIGHBOURS[from] ?? []) if (this.at(to) === TOP) return true;
    return false;
  }

  private hasExits(worker: number, count: number): boolean {
    const from = this.workers[worker] ?? 0;
    const reach = this.reach(from);
    let found = 0;
    for (const to of NEIGHBOURS[from] ?? []) if (this.at(to) <= reach && ++found === count) return true;
    return false;
  }

  private shift(worker: number, from: number, to: number, build: number, floors: number): void {
    this.workers[worker] = to;
    this.fields[from] = this.at(from) - OCCUPIED;
    this.fields[to] = this.at(to) + OCCUPIED;
    this.fields[build] = this.at(build) + floors;
  }
}
