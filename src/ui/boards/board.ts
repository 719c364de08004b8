import type { AnalysisLine } from '../../engines/engine.ts';
import type { Move, Position, Seat } from '../../games/rules.ts';
import type { Binding, Size } from '../screen.ts';
import type { Point } from '../terminal/keys.ts';
import type { Hue } from '../theme/palettes.ts';
import type { Theme } from '../theme/theme.ts';
import type { Canvas } from './canvas.ts';

/** Where the person points, counted from the board's lower left. */
export interface Aim extends Point {
  readonly wall?: 'h' | 'v';
  /** The start of a move that takes several picks, in notation. */
  readonly picked?: string;
}

/** All that a board shows. The view knows no rules: it is told what is legal. */
export interface Scene<P extends Position = Position> {
  readonly position: P;
  readonly lastMove?: Move;
  /** The latest moves that are still coming to rest, oldest first, with how far each is from 0 to 1. */
  readonly arriving?: readonly { readonly move: Move; readonly progress: number }[];
  readonly aim?: Aim;
  /** What may be picked next, in notation. Empty when it is not the person's turn. */
  readonly targets?: ReadonlySet<string>;
  /** The engine's moves, best first. */
  readonly lines?: readonly AnalysisLine[];
  readonly isTurned?: boolean;
}

export interface Drawing {
  readonly canvas: Canvas;
  /** What the mouse points at, on this cell of the canvas. */
  aimAt(cell: Point): Aim | undefined;
}

export type Choice = { readonly move: Move } | { readonly aim: Aim } | { readonly problem: string };

/** How a person points at a move. */
export interface Controls<P extends Position = Position> {
  /** How far the cursor can go. */
  grid(aim: Aim): Size;
  /** Where the cursor is at the start of a seat's turn, given where it was. */
  rest(position: P, seat: Seat, aim?: Aim): Aim;
  choose(position: P, aim: Aim): Choice;
  /** Default: the legal moves. */
  targets?(position: P, aim: Aim): readonly string[];
  keys?(aim: Aim, setAim: (aim: Aim) => void): Binding[];
  /** What the person is to do, to follow "Your move". */
  prompt?(position: P, aim: Aim): string;
  /** Why the move that is being previewed would be refused. */
  problem?(position: P, aim: Aim): string | undefined;
}

export interface GameView<P extends Position = Position> {
  readonly sides: Readonly<Record<Seat, { readonly symbol: string; readonly hue: Hue }>>;
  readonly rules: readonly string[];
  /** What the marks on the board mean. */
  readonly legend: string;
  readonly controls: Controls<P>;
  /** How many of the engine's moves the board can show. */
  readonly linesShown?: number;
  readonly canTurn?: boolean;
  /** Whether it shows moves arriving. */
  readonly isAnimated?: boolean;
  /** As large as the space allows, but never below the smallest size. */
  draw(scene: Scene<P>, theme: Theme, space: Size): Drawing;
  /** A few words beside a player's name. */
  standing?(position: P, seat: Seat): string;
}

/** The last of the scales, from small to large, that fits. */
export function largest<S>(
  [least, ...larger]: readonly [S, ...S[]],
  space: Size,
  sizeOf: (scale: S) => Size,
): S {
  const fits = ({ width, height }: Size) => width <= space.width && height <= space.height;
  return larger.findLast((scale) => fits(sizeOf(scale))) ?? least;
}

/** The square of a grid that lies under a cell, with rows counted from the bottom. */
export function squareAt(cell: Point, origin: Point, pitch: Size, grid: Size): Point | undefined {
  const x = Math.floor((cell.x - origin.x) / pitch.width);
  const y = grid.height - 1 - Math.floor((cell.y - origin.y) / pitch.height);
  return x >= 0 && y >= 0 && x < grid.width && y < grid.height ? { x, y } : undefined;
}
