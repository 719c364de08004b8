import { Box } from 'ink';
import { memo } from 'react';
import { GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import { VIEWS } from '../boards/views.ts';
import { useTheme } from '../theme/use-theme.ts';
import type { Size } from '../utils/geometry.ts';
import { CanvasView } from './canvas-view.tsx';

/** A position of the game, as decoration. It is left out if even the smallest board is too wide. */
export const SampleBoard = memo(function SampleBoard({ game, ...space }: { game: GameId } & Size) {
  const view = VIEWS[game];
  const position = after(GAMES[game].start(), ...view.sampleMoves.split(' '));
  const { canvas } = view.draw({ position }, useTheme(), space);
  return (
    <Box width={space.width} flexShrink={0} justifyContent="center">
      <Box flexShrink={0}>{canvas.width <= space.width && <CanvasView canvas={canvas} />}</Box>
    </Box>
  );
});
