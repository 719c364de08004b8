import { Box, Text } from 'ink';
import { Children, type ReactNode } from 'react';
import { printable } from '../../common/text.ts';
import { useTheme } from '../app/hooks.ts';
import type { SideStyle } from '../boards/game-view.ts';
import type { Hue } from '../theme/palettes.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { centred, widthOf, wrapPrintable } from '../utils/text-width.ts';

interface LabelProps {
  readonly hue?: Hue | false;
  readonly bold?: boolean;
  readonly inverse?: boolean;
  readonly children?: ReactNode;
}

function printableChildren(children: ReactNode): ReactNode {
  if (typeof children === 'string') return printable(children);
  return Array.isArray(children) ? Children.map(children, printableChildren) : children;
}

/**
 * One line of text in a colour of the theme. It is cut where it does not fit, and control characters are shown as
 * escapes, so other people's text can neither move the layout nor command the terminal. Labels can be nested.
 */
export function Label({ hue, bold, inverse, children }: LabelProps) {
  const theme = useTheme();
  const color = hue ? theme.textColour(hue) : undefined;
  const isDimmed = hue && !inverse ? theme.style(hue).dim : false;
  return (
    <Text color={color} dimColor={isDimmed} bold={bold} inverse={inverse} wrap="truncate">
      {printableChildren(children)}
    </Text>
  );
}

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

/** A sentence or two in one style. */
export interface StyledText extends Omit<LabelProps, 'children'> {
  readonly text: string;
  readonly isCentred?: boolean;
}

export const heightOf = (paragraphs: readonly StyledText[], width: number): number =>
  paragraphs.reduce((rows, { text }) => rows + wrapPrintable(text, width).length, 0);

/** Paragraphs that are wrapped to a width, and cut to a height. */
export function Paragraphs({ items, width, height }: { items: readonly StyledText[] } & Size) {
  const rows = items.flatMap(({ text, isCentred, ...label }, index) => {
    const lines = wrapPrintable(text, width).map((line) => (isCentred ? centred(line, width) : line));
    return lineRows(lines, label, `paragraph ${index}`);
  });
  return rows.slice(0, height);
}

/** Rows with a name in a column of its own, and beside it a text that is wrapped to the rest of the width. */
export function namedRows(
  name: StyledText & { width: number },
  text: StyledText,
  width: number,
  key: string,
) {
  return [...wrapPrintable(text.text, width - name.width).entries()].map(([number, line]) => (
    <Row key={`${key} ${number}`} gap={1}>
      <Cell {...name} width={name.width - 1}>
        {number === 0 && name.text}
      </Cell>
      <Cell {...text} width="rest">
        {line}
      </Cell>
    </Row>
  ));
}

interface HeadingProps {
  readonly title: string;
  /** A few words at the right end. They are left out if they do not fit. */
  readonly note?: string;
  readonly width: number;
}

/** A title, followed by a rule that fills the line. */
export function Heading({ title, note: wanted, width }: HeadingProps) {
  const note = wanted && widthOf(`${title}  ${wanted}`) <= width ? wanted : undefined;
  const ruleWidth = width - widthOf(title) - 1 - (note ? widthOf(note) + 1 : 0);
  return (
    <Label>
      <Label bold>{title}</Label> <Label hue="faint">{'─'.repeat(Math.max(0, ruleWidth))}</Label>
      {note && <Label hue="dim"> {note}</Label>}
    </Label>
  );
}

/** A word on a coloured background. */
export function Badge({ hue, children }: { hue: Hue; children: string }) {
  return <Label hue={hue} bold inverse>{` ${children} `}</Label>;
}

/** A bar that is filled to `share`, from 0 to 1. */
export function Meter({ share, width, hue }: { share: number; width: number; hue: Hue }) {
  const filled = clamp(Math.round(share * width), 0, width);
  return (
    <Label>
      <Label hue={hue}>{'━'.repeat(filled)}</Label>
      <Label hue="faint">{'─'.repeat(Math.max(0, width - filled))}</Label>
    </Label>
  );
}

export const POINTER_WIDTH = 2;

/** The left margin of a row in a list. */
export function Pointer({ isOn }: { isOn: boolean }) {
  return (
    <Label hue={isOn && 'accent'} bold={isOn}>
      {isOn ? '▸ ' : '  '}
    </Label>
  );
}

export function SideSymbol({ side }: { side: SideStyle }) {
  return (
    <Label hue={side.hue} bold>
      {side.symbol}
    </Label>
  );
}
