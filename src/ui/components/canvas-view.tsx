import { Text } from 'ink';
import type { Canvas } from '../boards/canvas.ts';
import { useTheme } from '../hooks/use-theme.ts';

/** Shows a canvas as one block of text, which keeps a large board cheap to lay out. */
export function CanvasView({ canvas }: { canvas: Canvas }) {
  return <Text wrap="truncate">{canvas.lines(useTheme()).join('\n')}</Text>;
}
