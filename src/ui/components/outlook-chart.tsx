import { useTheme } from '../app/hooks.ts';
import { Canvas } from '../boards/canvas.ts';
import type { SideStyles } from '../boards/game-view.ts';
import type { Theme } from '../theme/theme.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { CanvasView } from './board.tsx';
import { MouseArea } from './mouse-area.tsx';

/** Blocks by how many eighths of a cell they fill, from below and from above. */
const RISING = ' ▁▂▃▄▅▆▇█';
const HANGING = ' ▔▔▀▀▀███';
const HERE = 'this board';
const AHEAD = 'ahead';
/** Space at the left for a player's symbol and that word. */
const MARGIN = AHEAD.length + 3;

interface OutlookChartProps extends Size {
  /** For each position from the start of the game, its outlook for the first player, if that is known yet. */
  readonly points: readonly (number | undefined)[];
  /** The position to mark. */
  readonly ply: number;
  readonly sides: SideStyles;
  onSelect(ply: number): void;
}

/** The position that a column of the graph stands for. */
const plyAtColumn = (x: number, width: number, pointCount: number): number =>
  Math.floor((Math.max(0, x - MARGIN) * pointCount) / (width - MARGIN));

/** Bars rise where the first player leads, and hang where the second does. The last row points at `ply`. */
function drawOutlookGraph({ points, ply, sides, ...size }: OutlookChartProps, theme: Theme): Canvas {
  const canvas = new Canvas(size);
  const barRows = size.height - 1;
  canvas.write(0, 0, `${sides.first.symbol} ${AHEAD}`, theme.style(sides.first.hue));
  canvas.write(0, barRows - 1, `${sides.second.symbol} ${AHEAD}`, theme.style(sides.second.hue));

  const styles = {
    first: theme.style(sides.first.hue),
    second: theme.style(sides.second.hue),
    axis: theme.style('faint'),
  };
  for (let x = MARGIN; x < size.width; x++) {
    const outlook = points[plyAtColumn(x, size.width, points.length)];
    for (let y = 0; y < barRows && outlook !== undefined; y++) {
      const { glyph, part } = barCell(outlook, y, barRows);
      canvas.write(x, y, glyph, styles[part]);
    }
  }

  const x = MARGIN + Math.floor(((ply + 0.5) * (size.width - MARGIN)) / points.length);
  const style = theme.style('dim');
  if (x > HERE.length) canvas.write(x - HERE.length - 1, barRows, `${HERE} ┘`, style);
  else if (x + HERE.length + 2 <= size.width) canvas.write(x, barRows, `└ ${HERE}`, style);
  else canvas.write(x - 'here '.length, barRows, 'here ┘', style);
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
