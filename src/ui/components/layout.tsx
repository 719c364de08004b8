import { Box } from 'ink';
import type { ReactNode } from 'react';
import { Label, type LabelProps } from './label.tsx';

/** One line, with its children side by side. Without children it is a blank line. */
export function Row({ gap, children }: { gap?: number; children?: ReactNode }) {
  return (
    <Box height={1} flexShrink={0} columnGap={gap}>
      {children}
    </Box>
  );
}

interface CellProps extends LabelProps {
  /** `rest` takes what the other cells leave. By default a cell is as wide as its text. */
  readonly width?: number | 'rest';
  readonly align?: 'left' | 'right';
}

/** A label in one column of a `Row`. */
export function Cell({ width, align, ...label }: CellProps) {
  const size = width === 'rest' ? { width: 0, flexGrow: 1 } : { width };
  return (
    <Box {...size} flexShrink={0} justifyContent={align === 'right' ? 'flex-end' : 'flex-start'}>
      <Label {...label} />
    </Box>
  );
}

/** The title of a column of figures. */
export function ColumnTitle({ width, children }: { width: number; children: string }) {
  return (
    <Cell width={width} align="right" hue="dim">
      {children}
    </Cell>
  );
}

/** Takes the remaining width, and puts its child in the middle of it. */
export function Centre({ children }: { children?: ReactNode }) {
  return (
    <Box flexGrow={1} justifyContent="center" alignItems="center">
      {children}
    </Box>
  );
}

interface LinesProps extends Omit<LabelProps, 'children'> {
  readonly lines: readonly string[];
}

/** Text that has already been broken into lines, usually by `wrapPrintable`. */
export function Lines({ lines, ...label }: LinesProps) {
  return lineRows(lines, label);
}

/** The same as `Lines`, but as an array of rows for a list that scrolls or is cut to a height. */
export const lineRows = (lines: readonly string[], label?: LabelProps, key = 'line') =>
  [...lines.entries()].map(([number, line]) => (
    <Row key={`${key} ${number}`}>
      <Label {...label}>{line}</Label>
    </Row>
  ));
