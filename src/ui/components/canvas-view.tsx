import { Box, Transform } from 'ink';
import type { Canvas } from '../boards/canvas.ts';
import { useTheme } from '../theme/use-theme.ts';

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
