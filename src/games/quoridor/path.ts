import type { Maze } from './maze.ts';
import { rowOf, type Square } from './notation.ts';

/** One of the shortest paths to a row, ignoring pawns, starting with `from`. It is empty if there is none. */
export function shortestPath(maze: Maze, from: Square, goalRow: number): Square[] {
  const paths = new Map([[from, [from]]]);
  for (const [square, path] of paths) {
    if (rowOf(square) === goalRow) return path;
    for (const next of maze.pawnTargets(square, [])) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return [];
}
