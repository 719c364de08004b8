import { Box } from 'ink';
import { Cell, Heading, Label, Row } from '../components/text.tsx';
import type { Hue } from '../theme/palettes.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { range } from '../utils/lists.ts';

const BLOCKS = ' ▁▂▃▄▅▆▇█';
const AXIS_WIDTH = 5;
const MAX_BAR_WIDTH = 7;

interface TrendChartProps extends Size {
  readonly title: string;
  readonly note?: string;
  /** The oldest first. If they do not all fit, the latest are shown. */
  readonly values: readonly number[];
  /** The ends of the axis are multiples of this. */
  readonly step: number;
  readonly unit?: string;
  readonly hue: Hue;
  /** Shown while there are no values. */
  readonly whenEmpty: string;
}

/** A heading, and under it one bar for each game. */
export function TrendChart(props: TrendChartProps) {
  const { title, note, width, height, values, whenEmpty } = props;
  return (
    <Box flexDirection="column" flexShrink={0} width={width} height={height}>
      <Heading title={title} note={note} width={width} />
      {values.length > 0 ? <Bars {...props} height={height - 1} /> : <Label hue="dim">{whenEmpty}</Label>}
    </Box>
  );
}

/** Wide bars have their values under them, and narrow ones an axis. */
function Bars({ values, step, unit = '', hue, width, height }: TrendChartProps) {
  const hasValues = height > 1 && values.length * AXIS_WIDTH <= width;
  const [axisWidth, rows] = hasValues ? [0, height - 1] : [AXIS_WIDTH, height];
  const shown = values.slice(axisWidth - width);
  const top = step * Math.max(1, Math.ceil(Math.max(...shown) / step));
  // Without an axis, bars must start from nothing to be in proportion.
  const bottom = hasValues ? 0 : step * Math.max(0, Math.ceil(Math.min(...shown) / step) - 1);
  const barWidth = Math.min(MAX_BAR_WIDTH, Math.floor((width - axisWidth) / shown.length));
  const eighths = shown.map((value) =>
    Math.max(1, Math.round((8 * rows * (value - bottom)) / (top - bottom))),
  );
  const bar = (filled: number) =>
    BLOCKS.charAt(clamp(filled, 0, 8))
      .repeat(barWidth > 2 ? barWidth - 1 : barWidth)
      .padEnd(barWidth);
  return (
    <>
      {range(rows).map((row) => (
        <Row key={row}>
          {!hasValues && (
            <Cell width={AXIS_WIDTH} hue="dim">
              {row === 0 ? top + unit : row === rows - 1 && bottom + unit}
            </Cell>
          )}
          <Cell hue={hue}>{eighths.map((each) => bar(each - 8 * (rows - 1 - row))).join('')}</Cell>
        </Row>
      ))}
      {hasValues && (
        <Label>{shown.map((value) => `${Math.round(value)}${unit}`.padEnd(barWidth)).join('')}</Label>
      )}
    </>
  );
}
