import type { Result } from '../../common/result.ts';
import type { AnalysisLine } from '../../engines/engine.ts';
import type { Move, Position, Seat } from '../../games/rules.ts';
import type { KeyBinding } from '../input/key-bindings.ts';
import type { Hue } from '../theme/palettes.ts';
import type { Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import type { Canvas } from './canvas.ts';

/** What the cursor points at, counted from the board's lower left square. */
export interface Aim extends Point {
  readonly wall?: 'h' | 'v';
  /** What has been picked so far of a move that takes several picks, in the game's notation. */
  readonly picked?: string;
}

/** A move that the board points out. It need not be legal. One that names no place on the board is skipped. */
export interface MoveMark {
  /**
   * - `cheat`: the offending move, which is not part of the position.
   * - `threat`: a move with which the seat would win at once.
   * - `slip`: the mistake that was played in this position.
   * - `better`: what should have been played in place of the slip.
   * - `answer`: the solution of a puzzle.
   */
  readonly kind: 'cheat' | 'threat' | 'slip' | 'better' | 'answer';
  readonly move: Move;
  readonly seat: Seat;
}

/** Everything that a board shows. A view does not work out what is legal: it is told. */
export interface BoardState<P extends Position = Position> {
  readonly position: P;
  readonly lastMove?: Move;
  /** The position before the last move, for a board that shows where a piece came from. */
  readonly previous?: P;
  /** The latest moves that are still being animated, oldest first, with their progress from 0 to 1. */
  readonly arriving?: readonly { readonly move: Move; readonly progress: number }[];
  readonly aim?: Aim;
  /** What may be picked next, in the game's notation. Empty when it is not the person's turn. */
  readonly targets?: ReadonlySet<string>;
  /** The engine's best move. */
  readonly suggestion?: Move;
  /** The engine's moves with their values, best first. Only a view that sets `linesShown` gets them. */
  readonly lines?: readonly AnalysisLine[];
  /** Whether the board is seen from the second player's side. */
  readonly isTurned?: boolean;
  /** Moves to point out: a cheat, threats, a slip and the better move, or an answer. */
  readonly marks?: readonly MoveMark[];
  /** Whether to draw each side's shortest path. Only a view that sets `hasPaths` does. */
  readonly showsPaths?: boolean;
}

/** What the mouse points at. */
export interface PointedAim extends Aim {
  /** The cell also shows part of something else, such as a square above a groove, so one click is not enough. */
  readonly isAmbiguous?: boolean;
}

export interface Drawing {
  readonly canvas: Canvas;
  /** What the mouse points at when it is on this cell of the canvas. */
  aimAt(cell: Point): PointedAim | undefined;
}

/** A whole move, or the cursor after one step of a move that takes several. */
export type Picked = { readonly move: Move } | { readonly aim: Aim };

/** How a person chooses a move with the cursor. */
export interface BoardControls<P extends Position = Position> {
  /** How many columns and rows the cursor can move over. */
  grid(position: P, aim: Aim): Size;
  /** Where the cursor is at the start of a seat's turn, given where it was before. */
  initialAim(position: P, seat: Seat, previous?: Aim): Aim;
  /** What Enter or a click does. */
  pick(position: P, aim: Aim): Result<Picked>;
  /** What may be picked next. By default, the legal moves. */
  targets?(position: P, aim: Aim): readonly string[];
  /** The game's own keys. */
  keys?(aim: Aim, setAim: (aim: Aim) => void): KeyBinding[];
  /** The words after "Your move" in the status line. It fails if the move under the cursor would be refused. */
  prompt?(position: P, aim: Aim): Result<string>;
}

/** How a player's pieces are shown in text. */
export interface SideStyle {
  readonly symbol: string;
  readonly hue: Hue;
}

export type SideStyles = Readonly<Record<Seat, SideStyle>>;

/** All that the screen needs to know about one game. Each game has one, listed in views.ts. */
export interface GameView<P extends Position = Position> {
  readonly sides: SideStyles;
  /** The rules as paragraphs. The first says how to win. */
  readonly rules: readonly [string, ...string[]];
  /** The rows of a picture of the rule that is hardest to say in words. */
  readonly rulesPicture?: readonly string[];
  /** The moves of the position that the home screen shows, with blanks between them. */
  readonly sampleMoves: string;
  /** The same for Santorini's 5x5 board. */
  readonly boxedSampleMoves?: string;
  readonly controls: BoardControls<P>;
  /** How many of the engine's moves the board can show. */
  readonly linesShown?: number;
  /** Whether it can be drawn from the other side. */
  readonly canTurn?: boolean;
  /** How the sides look then, if that differs. */
  readonly turnedSides?: SideStyles;
  /** Whether it draws `showsPaths`. */
  readonly hasPaths?: boolean;
  /** Whether it draws `arriving` moves. */
  readonly isAnimated?: boolean;
  /** The size that `draw` gives the board in this space. By default it is the game's usual board. */
  measure(space: Size, position?: P): Size;
  /** Draws the board as large as the space allows, but never below its smallest size. */
  draw(state: BoardState<P>, theme: Theme, space: Size): Drawing;
  /** How to read this move in the list, where that is not plain. */
  notationHint?(move: Move): string | undefined;
  /** A move of this position in words, where its notation is not plain. */
  moveWords?(move: Move, position: P): string;
  /** A few words to show beside a player's name, such as the walls that are left. From long to short. */
  playerSummary?(position: P, seat: Seat): readonly string[];
}

/** The largest of the scales that fits the space, or else the smallest. List them from small to large. */
export function largestFitting<S>(
  [smallest, ...larger]: readonly [S, ...S[]],
  space: Size,
  sizeOf: (scale: S) => Size,
): S {
  const fits = ({ width, height }: Size) => width <= space.width && height <= space.height;
  return larger.findLast((scale) => fits(sizeOf(scale))) ?? smallest;
}

/** The square of a grid that is under a cell, with rows counted from the bottom. `pitch` is a square's size. */
export function squareAt(cell: Point, origin: Point, pitch: Size, grid: Size): Point | undefined {
  const x = Math.floor((cell.x - origin.x) / pitch.width);
  const y = grid.height - 1 - Math.floor((cell.y - origin.y) / pitch.height);
  return x >= 0 && y >= 0 && x < grid.width && y < grid.height ? { x, y } : undefined;
}
