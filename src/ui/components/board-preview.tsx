import { memo, useMemo } from 'react';
import { printable } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { GameId, Move, Seat, Variant } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { Match, PlayerNames } from '../../match/match.ts';
import { VIEWS } from '../boards/views.ts';
import { MouseArea } from '../input/mouse-area.tsx';
import { useTheme } from '../theme/use-theme.ts';
import type { Size } from '../utils/geometry.ts';
import { truncate } from '../utils/text-width.ts';
import { CanvasView } from './canvas-view.tsx';
import { SideSymbol } from './indicators.tsx';
import { Label } from './label.tsx';

/** A match after some of its moves, as plain data. */
export interface MatchPreview {
  readonly game: GameId;
  readonly variant: Variant;
  readonly moves: readonly Move[];
  readonly players: PlayerNames;
  readonly winner?: Seat | 'draw' | null;
}

export function previewOf(
  { game, position, moves, players, result }: Match,
  ply = moves.length,
): MatchPreview {
  const winner = ply === moves.length ? result?.winner : undefined;
  return { game, variant: position.variant, moves: moves.slice(0, ply), players, winner };
}

interface BoardPreviewProps {
  readonly preview: MatchPreview;
  readonly space: Size;
  onClick?(): void;
}

/** A board that cannot be played on, under its players' names if there is a row to spare for them. */
export const BoardPreview = memo(function BoardPreview({ preview, space, onClick }: BoardPreviewProps) {
  const { game, variant, moves, players, winner } = preview;
  const view = VIEWS[game];
  const position = useMemo(() => after(GAMES[game].start(variant), ...moves), [game, variant, moves]);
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
