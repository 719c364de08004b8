import { drawOutlookGraph, type OutlookGraph, plyAtColumn } from '../boards/outlook-graph.ts';
import { CanvasView } from '../components/canvas-view.tsx';
import { MouseArea } from '../input/mouse-area.tsx';
import { useTheme } from '../theme/use-theme.ts';
import type { Size } from '../utils/geometry.ts';

interface OutlookChartProps extends OutlookGraph, Size {
  onSelect(ply: number): void;
}

/** Who was ahead, move by move. A click selects a position. */
export function OutlookChart({ width, height, onSelect, ...graph }: OutlookChartProps) {
  const canvas = drawOutlookGraph(graph, useTheme(), { width, height });
  return (
    <MouseArea onClick={({ x }) => onSelect(plyAtColumn(x, width, graph.points.length))}>
      <CanvasView canvas={canvas} />
    </MouseArea>
  );
}
