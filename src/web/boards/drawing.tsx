import type { CSSProperties, ReactNode } from 'react';
import type { Move, Position, Seat } from '../../games/rules.ts';

// What each game gives the `Board`, and the parts that their drawings share. A cell is 100 units wide.

export interface Scene<P extends Position = Position> {
  readonly position: P;
  readonly lastMove: Move | undefined;
  /** The spots of a move that is half made. */
  readonly picked: readonly string[];
  /** Seen from the second seat, in a game whose sides start at opposite ends. */
  readonly isFlipped: boolean;
}

/** A place on the board that can be picked. */
export interface Spot {
  /** Its middle, for the arrow keys. */
  readonly x: number;
  readonly y: number;
  /** The SVG path that takes the pointer. */
  readonly area: string;
  /** What picking it does, for a screen reader. */
  readonly label: string;
  /** Tab goes from group to group, and the arrow keys stay within one. */
  readonly group?: string;
  /** Shown for as long as it can be picked. */
  readonly hint?: ReactNode;
  /** Shown while it is pointed at. */
  readonly preview: ReactNode;
  /** A finger easily misses it, so the first tap only shows the preview. */
  readonly isSmall?: boolean;
}

export interface BoardDrawing<P extends Position = Position> {
  viewBox(position: P): string;
  draw(scene: Scene<P>): ReactNode;
  /** Each order of spots that makes this move. By default a move is one spot, of the same name. */
  spotsOf?(move: Move, position: P): string[][];
  spot(name: string, scene: Scene<P>): Spot;
  /** A side's piece around the origin, to stand beside its name. */
  piece(seat: Seat): ReactNode;
}

export const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

export const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

/** Where an animation starts, from the place that it ends in. */
export const startingAt = (x: number, y: number) => ({ '--x': `${x}px`, '--y': `${y}px` }) as CSSProperties;

export function At({ x, y, children }: { x: number; y: number; children: ReactNode }) {
  return <g transform={`translate(${x} ${y})`}>{children}</g>;
}

/** Names of rows or columns, a cell apart. */
export function Coordinates(props: { names: readonly string[]; x: number; y: number; isUpwards?: boolean }) {
  const { names, x, y, isUpwards } = props;
  return names.map((name, index) => (
    <text
      key={name}
      className="coordinate"
      x={isUpwards ? x : x + index * 100}
      y={isUpwards ? y - index * 100 : y}
    >
      {name}
    </text>
  ));
}

/** A figure that stands on the origin. The sides' heads differ, so that they can be told apart without colour. */
export function Pawn({ seat }: { seat: Seat }) {
  const head = seat === 'first' ? 'M0-62l15 17-15 14-15-14z' : circle(0, -45, 14);
  return (
    <g className={seat}>
      <ellipse className="shadow" cx="3" cy="3" rx="26" ry="10" />
      <path className="piece" d="M-22-1c0-10 12-13 14-34h16c2 21 14 24 14 34 0 11-44 11-44 0z" />
      <path className="shade" d="M3-35h5c2 21 14 24 14 34 0 5-7 7-15 8 6-12-2-22-4-42z" />
      <path className="piece" d={head} />
      <ellipse className="shine" cx="-4" cy="-49" rx="4" ry="5" />
    </g>
  );
}

export const pawnIcon = (seat: Seat) => (
  <g transform="translate(0 34) scale(1.3)">
    <Pawn seat={seat} />
  </g>
);
