import { fileOf, rowOf, SIZE, type Square, type Wall } from './notation.ts';

const NORTH = 1;
const EAST = 2;
const SOUTH = 4;
const WEST = 8;

interface StepDirection {
  readonly side: number;
  readonly offset: number;
}

const north: StepDirection = { side: NORTH, offset: SIZE };
const east: StepDirection = { side: EAST, offset: 1 };
const south: StepDirection = { side: SOUTH, offset: -SIZE };
const west: StepDirection = { side: WEST, offset: -1 };
const HEADINGS = [north, east, south, west];

const BORDERS = Uint8Array.from(
  { length: SIZE * SIZE },
  (_, square) =>
    (rowOf(square) === SIZE - 1 ? NORTH : 0) |
    (fileOf(square) === SIZE - 1 ? EAST : 0) |
    (rowOf(square) === 0 ? SOUTH : 0) |
    (fileOf(square) === 0 ? WEST : 0),
);

/** The board as a graph: which steps the walls and the edges allow. */
export class Maze {
  /** `closed` holds a bit mask of the closed sides of each square. */
  constructor(private readonly closed: Uint8Array = BORDERS) {}

  withWall(wall: Wall): Maze {
    const closed = this.closed.slice();
    const [heading, opposite, along] = wall.direction === 'h' ? [north, south, 1] : [east, west, SIZE];
    for (const square of [wall.corner, wall.corner + along]) {
      closed[square] = this.sides(square) | heading.side;
      closed[square + heading.offset] = this.sides(square + heading.offset) | opposite.side;
    }
    return new Maze(closed);
  }

  /**
   * Whether a wall could enclose a region. That needs contact with other walls or the edge at two of its three
   * points, so most walls need no path search.
   */
  couldSeal({ corner, direction }: Wall): boolean {
    const along = direction === 'h' ? 1 : SIZE;
    const atStart = (direction === 'h' ? fileOf(corner) : rowOf(corner)) === 0;
    const start = atStart || this.isTouched(corner - along);
    return Number(start) + Number(this.isTouched(corner)) + Number(this.isTouched(corner + along)) >= 2;
  }

  /** Whether two squares are neighbours with no wall between them. */
  joins(from: Square, to: Square): boolean {
    return HEADINGS.some((heading) => from + heading.offset === to && this.isOpen(from, heading));
  }

  /** The squares that a pawn can step or jump to. `pawns` are the occupied squares. */
  pawnTargets(from: Square, pawns: readonly Square[]): Square[] {
    const targets: Square[] = [];
    for (const heading of HEADINGS) {
      if (!this.isOpen(from, heading)) continue;
      const next = from + heading.offset;
      const isFree = (onward: StepDirection) =>
        this.isOpen(next, onward) && !pawns.includes(next + onward.offset);
      if (!pawns.includes(next)) targets.push(next);
      else if (isFree(heading)) targets.push(next + heading.offset);
      else {
        const sideways = heading === north || heading === south ? [east, west] : [north, south];
        targets.push(...sideways.filter(isFree).map(({ offset }) => next + offset));
      }
    }
    return targets;
  }

  /** The fewest steps to a row, ignoring pawns, by breadth-first search. Infinity if there is no path. */
  distance(from: Square, goalRow: number): number {
    const steps = new Array<number>(SIZE * SIZE).fill(-1);
    const queue = [from];
    steps[from] = 0;
    for (const square of queue) {
      const taken = steps[square] ?? 0;
      if (rowOf(square) === goalRow) return taken;
      for (const heading of HEADINGS) {
        const next = square + heading.offset;
        if (!this.isOpen(square, heading) || steps[next] !== -1) continue;
        steps[next] = taken + 1;
        queue.push(next);
      }
    }
    return Number.POSITIVE_INFINITY;
  }

  /**
   * The original Arena server's stricter path test, in which both pawns are obstacles that stay in place. Any path
   * will do, so the steps towards the row are tried first.
   */
  reachesPastPawns(from: Square, goalRow: number, pawns: readonly Square[]): boolean {
    const isSeen = new Array<boolean>(SIZE * SIZE);
    const stack = [from];
    for (let square = stack.pop(); square !== undefined; square = stack.pop()) {
      if (rowOf(square) === goalRow) return true;
      for (const target of this.pawnTargets(square, pawns)) {
        if (isSeen[target]) continue;
        isSeen[target] = true;
        const isNearer = Math.abs(rowOf(target) - goalRow) < Math.abs(rowOf(square) - goalRow);
        if (isNearer) stack.push(target);
        else stack.unshift(target);
      }
    }
    return false;
  }

  /** Whether a wall or the edge meets the point at this square's upper right. */
  private isTouched(square: Square): boolean {
    return ((this.sides(square) & (NORTH | EAST)) | (this.sides(square + SIZE + 1) & (SOUTH | WEST))) !== 0;
  }

  private isOpen(square: Square, heading: StepDirection): boolean {
    return (this.sides(square) & heading.side) === 0;
  }

  private sides(square: Square): number {
    return this.closed[square] ?? 0;
  }
}

/** One of the shortest paths to a row, ignoring pawns, starting with `from`. It is empty if there is none. */
export function shortestPath(maze: Maze, from: Square, goalRow: number): Square[] {
  const paths = new Map([[from, [from]]]);
  for (const [square, path] of paths) {
    if (rowOf(square) === goalRow) return path;
    for (const next of maze.pawnTargets(square, [])) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return [];
}
