import type { Slip } from '../../review/slip.ts';
import { useTheme } from '../app/hooks.ts';
import { Canvas } from '../boards/canvas.ts';
import type { SideStyles } from '../boards/game-view.ts';
import type { Theme } from '../theme/theme.ts';
import { clamp, type Point, type Size } from '../utils/geometry.ts';
import { CanvasView } from './board.tsx';
import { MouseArea } from './mouse-area.tsx';

/** Blocks by how many eighths of a cell they fill, from below and from above. */
const RISING = ' ▁▂▃▄▅▆▇█';
const HANGING = ' ▔▔▀▀▀███';
/** Space at the left for the players' symbols. */
const MARGIN = 2;

export interface GraphPoint {
  /** From -1 to 1, for the first player. Undefined if it is not known yet. */
  readonly outlook?: number;
  /** What was wrong with the move that led here. */
  readonly slip?: Slip['kind'];
}

interface OutlookChartProps extends Size {
  /** One for each position, from the start of the game. */
  readonly points: readonly GraphPoint[];
  /** The position to mark. */
  readonly ply: number;
  readonly sides: SideStyles;
  onSelect(ply: number): void;
}

/** The position that a column of the graph stands for. */
const plyAtColumn = (x: number, width: number, pointCount: number): number =>
  Math.floor((Math.max(0, x - MARGIN) * pointCount) / (width - MARGIN));

/** Bars rise where the first player leads, and hang where the second does. The last row marks slips and `ply`. */
function drawOutlookGraph({ points, ply, sides, ...size }: OutlookChartProps, theme: Theme): Canvas {
  const canvas = new Canvas(size);
  const barRows = size.height - 1;
  canvas.write(0, 0, sides.first.symbol, { ...theme.style(sides.first.hue), bold: true });
  canvas.write(0, barRows - 1, sides.second.symbol, { ...theme.style(sides.second.hue), bold: true });

  const styles = {
    first: theme.style(sides.first.hue),
    second: theme.style(sides.second.hue),
    axis: theme.style('faint'),
  };
  for (let x = MARGIN; x < size.width; x++) {
    const outlook = points[plyAtColumn(x, size.width, points.length)]?.outlook;
    for (let y = 0; y < barRows && outlook !== undefined; y++) {
      const { glyph, part } = barCell(outlook, y, barRows);
      canvas.write(x, y, glyph, styles[part]);
    }
  }

  const markAt = (index: number): Point => ({
    x: MARGIN + Math.floor(((index + 0.5) * (size.width - MARGIN)) / points.length),
    y: barRows,
  });
  for (const [index, { slip }] of points.entries())
    if (slip) canvas.centre(markAt(index), '×', theme.style(slip === 'blunder' ? 'bad' : 'warn'));
  canvas.centre(markAt(ply), '▴', { ...theme.style('accent'), bold: true });
  return canvas;
}

function barCell(
  outlook: number,
  y: number,
  rows: number,
): { glyph: string; part: 'first' | 'second' | 'axis' } {
  const upperRows = Math.ceil(rows / 2);
  const eighths = (length: number, rowsFromAxis: number) =>
    clamp(Math.round(8 * (length - rowsFromAxis)), 0, 8);
  if (y >= upperRows)
    return { glyph: HANGING.charAt(eighths(-outlook * (rows - upperRows), y - upperRows)), part: 'second' };
  const filled = eighths(outlook * upperRows, upperRows - 1 - y);
  if (filled === 0 && y === upperRows - 1) return { glyph: '▁', part: 'axis' };
  return { glyph: RISING.charAt(filled), part: 'first' };
}

/** Who was ahead, move by move. A click selects a position. */
export function OutlookChart(props: OutlookChartProps) {
  return (
    <MouseArea onClick={({ x }) => props.onSelect(plyAtColumn(x, props.width, props.points.length))}>
      <CanvasView canvas={drawOutlookGraph(props, useTheme())} />
    </MouseArea>
  );
}
