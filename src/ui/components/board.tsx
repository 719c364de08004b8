import { Box, Transform } from 'ink';
import { memo, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { printable } from '../../common/text.ts';
import { GAMES, type GameHistory, positionAfter } from '../../games/games.ts';
import type { GameId, Move, Seat } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { Match, PlayerNames } from '../../match/match.ts';
import { useTheme } from '../app/hooks.ts';
import type { Canvas } from '../boards/canvas.ts';
import type { BoardState, PointedAim } from '../boards/game-view.ts';
import { drawFlip } from '../boards/table-flip.ts';
import { VIEWS } from '../boards/views.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { truncate } from '../utils/text-width.ts';
import { MouseArea } from './mouse-area.tsx';
import { Label, SideSymbol } from './text.tsx';

/**
 * Shows a canvas. Ink lays the screen out again whenever a text changes, so the text here is only blank lines, and
 * the canvas's lines replace them after the layout.
 */
export function CanvasView({ canvas }: { canvas: Canvas }) {
  const lines = canvas.lines(useTheme());
  return (
    <Box width={canvas.width} height={canvas.height} flexShrink={0}>
      <Transform transform={(_blank, row) => lines[row] ?? ''}>{lines.map(() => ' ').join('\n')}</Transform>
    </Box>
  );
}

const FRAME_MS = 33;
const MAX_STEPS_AT_ONCE = 3;

interface Motion {
  readonly count: number;
  /** When each step that is still moving starts or started. */
  readonly startTimes: readonly number[];
  readonly now: number;
}

function withCount(motion: Motion, count: number, now: number, durationMs: number): Motion {
  const added = count - motion.count;
  if (added < 0 || added + motion.startTimes.length > MAX_STEPS_AT_ONCE)
    return { count, startTimes: [], now };
  const startTimes = [...motion.startTimes];
  for (let step = 0; step < added; step++)
    startTimes.push(Math.max(now, (startTimes.at(-1) ?? -durationMs) + durationMs / 2));
  return { count, startTimes, now };
}

/**
 * Animates each step by which `count` grows. It gives the progress, from 0 to 1, of the steps that are still
 * moving, oldest first. A count that is there from the start, falls or leaps is not animated.
 */
function useMotion(count: number, durationMs: number, isEnabled: boolean): number[] {
  const [motion, setMotion] = useState<Motion>({ count, startTimes: [], now: 0 });

  useLayoutEffect(() => {
    if (isEnabled && count !== motion.count)
      setMotion(withCount(motion, count, performance.now(), durationMs));
  }, [isEnabled, count, motion, durationMs]);

  useEffect(() => {
    if (motion.startTimes.length === 0) return;
    const timer = setTimeout(() => {
      const now = performance.now();
      setMotion((last) => ({
        ...last,
        now,
        startTimes: last.startTimes.filter((start) => now < start + durationMs),
      }));
    }, FRAME_MS);
    return () => clearTimeout(timer);
  }, [motion, durationMs]);

  if (count !== motion.count) return [];
  return motion.startTimes.map((start) => Math.max(0, (motion.now - start) / durationMs));
}

/** A position of the game, as decoration. It is left out if even the smallest board is too wide. */
export const SampleBoard = memo(function SampleBoard({
  game,
  isBoxed,
  ...space
}: { game: GameId; isBoxed?: boolean } & Size) {
  const view = VIEWS[game];
  const boxed = isBoxed && view.boxedSampleMoves;
  const position = after(
    GAMES[game].start(boxed ? { size: 5 } : {}),
    ...(boxed || view.sampleMoves).split(' '),
  );
  const { canvas } = view.draw({ position }, useTheme(), space);
  return (
    <Box width={space.width} flexShrink={0} justifyContent="center">
      <Box flexShrink={0}>{canvas.width <= space.width && <CanvasView canvas={canvas} />}</Box>
    </Box>
  );
});

/** A match as plain data. */
export interface MatchPreview extends GameHistory {
  readonly players: PlayerNames;
  readonly winner?: Seat | 'draw' | null;
}

export function previewOf({ setup, moves, players, result }: Match): MatchPreview {
  return { ...setup, moves: [...moves], players, winner: result?.winner };
}

interface BoardPreviewProps {
  readonly preview: MatchPreview;
  readonly space: Size;
  onClick?(): void;
}

/** A board that cannot be played on, under its players' names if there is a row to spare for them. */
export const BoardPreview = memo(function BoardPreview({ preview, space, onClick }: BoardPreviewProps) {
  const { game, variant, from, moves, players, winner } = preview;
  const view = VIEWS[game];
  const position = useMemo(() => positionAfter({ game, variant, from, moves }), [game, variant, from, moves]);
  const { canvas } = view.draw({ position, lastMove: moves.at(-1) }, useTheme(), space);

  const nameOf = (seat: Seat) => {
    const name = truncate(printable(players[seat]), Math.floor(canvas.width / 2) - 3);
    const side = view.sides[seat];
    return winner === seat ? (
      <Label hue={side.hue} bold>
        ★ {name}
      </Label>
    ) : (
      <>
        <SideSymbol side={side} /> {name}
      </>
    );
  };
  return (
    <MouseArea width={canvas.width} onClick={onClick}>
      {canvas.height !== space.height && (
        <Label>
          {nameOf('first')}
          {'  '}
          {nameOf('second')}
        </Label>
      )}
      <CanvasView canvas={canvas} />
    </MouseArea>
  );
});

const ARRIVAL_MS = 240;
const FLIP_MS = 1400;

export interface BoardProps extends Omit<BoardState, 'arriving' | 'targets' | 'lastMove'> {
  /** The moves that led to the position. */
  readonly moves: readonly Move[];
  readonly targets?: readonly string[];
  /** When this turns true, the table is seen to go over. */
  readonly isFlipped?: boolean;
  readonly space: Size;
  /** The mouse is over this part of the board. `isClick` says whether it was also clicked. */
  onPoint?(aim: PointedAim, isClick: boolean): void;
}

/** A game's board, as large as the space allows. Its animations only change the picture, so they delay nothing. */
export function Board({ moves, targets, isFlipped, space, onPoint, ...state }: BoardProps) {
  const theme = useTheme();
  const view = VIEWS[state.position.game];
  const arrivals = useMotion(moves.length, ARRIVAL_MS, theme.animation && Boolean(view.isAnimated));
  const [flip] = useMotion(isFlipped ? 1 : 0, FLIP_MS, theme.animation);
  const arriving = arrivals.map((progress, index) => ({
    move: moves.at(index - arrivals.length) ?? '',
    progress,
  }));
  const targetSet = useMemo(() => new Set(targets), [targets]);
  const drawing = view.draw({ ...state, arriving, targets: targetSet, lastMove: moves.at(-1) }, theme, space);

  const pointAt = (isClick: boolean) => (cell: Point) => {
    const aim = drawing.aimAt(cell);
    if (aim) onPoint?.(aim, isClick);
  };
  return (
    <MouseArea onHover={pointAt(false)} onClick={pointAt(true)}>
      <CanvasView
        canvas={flip === undefined ? drawing.canvas : drawFlip(drawing.canvas, theme, view, flip)}
      />
    </MouseArea>
  );
}
