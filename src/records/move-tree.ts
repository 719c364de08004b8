// A game with its variations. A path is the list of nodes that leads from the start to a position.
import type { Move } from '../games/rules.ts';
import type { Ply } from '../match/match.ts';
import type { Slip } from '../review/slip.ts';

/** What a review said about a move. */
export type SlipNote = Pick<Slip, 'kind' | 'why' | 'better' | 'line'>;

/** A position's next moves. The first continues its line, and each other one begins a variation. */
export interface MoveTree {
  readonly children: MoveNode[];
}

export interface MoveNode extends MoveTree, Ply {
  slip?: SlipNote;
}

export type Path = readonly MoveNode[];

/** The node of this move in a position, which is added if it is new. */
export function childOf(parent: MoveTree, ply: Ply): MoveNode {
  const known = parent.children.find(({ move }) => move === ply.move);
  const node = known ?? { ...ply, children: [] };
  if (!known) parent.children.push(node);
  return node;
}

/** Adds the moves at the end of a path, and gives the longer path. */
export function addLine(tree: MoveTree, path: Path, plies: readonly Ply[]): Path {
  const longer = [...path];
  for (const ply of plies) longer.push(childOf(longer.at(-1) ?? tree, ply));
  return longer;
}

/** The path, followed to the end of its line. */
export function lineThrough(tree: MoveTree, path: Path = []): Path {
  const line = [...path];
  for (let [next] = (line.at(-1) ?? tree).children; next; [next] = next.children) line.push(next);
  return line;
}

/** How many moves two paths have in common. */
export function sharedLength(a: Path, b: Path): number {
  const index = a.findIndex((node, ply) => node !== b[ply]);
  return index < 0 ? a.length : index;
}

export const movesOf = (path: Path): Move[] => path.map(({ move }) => move);

export interface Variation {
  /** The whole line, from the start of the game. */
  readonly line: Path;
  /** How many plies it shares with the line that it leaves. */
  readonly from: number;
  /** 1 for a variation of the main line, 2 for one of such a variation, and so on. */
  readonly depth: number;
}

/** The variations of a line, each followed by its own. Moves after the end of the line are one too. */
export function variationsOf(tree: MoveTree, line: Path, firstPly = 0, depth = 1): Variation[] {
  const found: Variation[] = [];
  for (let from = firstPly; from <= line.length; from++)
    for (const node of (line[from - 1] ?? tree).children) {
      if (node === line[from]) continue;
      const other = lineThrough(tree, [...line.slice(0, from), node]);
      found.push({ line: other, from, depth }, ...variationsOf(tree, other, from + 1, depth + 1));
    }
  return found;
}
