import { type ComponentType, memo } from 'react';
import { useStore, useTheme } from '../app/hooks.ts';
import { Heading, heightOf, Label, Paragraphs, type StyledText } from '../components/text.tsx';
import type { MatchProps } from '../session/session-view-store.ts';
import type { Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';

export type PanelProps = MatchProps & Size;

/** How many rows a panel needs and how many it can use, its heading included. */
interface HeightRange {
  /** Where `min` does not fit, the panel still takes what is left, if that is this much. */
  readonly least?: number;
  readonly min: number;
  readonly max: number;
}

/** One of the panels beside the board. They are listed in side-panels.tsx. */
export interface SidePanel {
  /** Undefined while the panel has nothing to show. `isRoomy` says that the window has space for extras. */
  measure(stores: MatchProps, width: number, isRoomy: boolean, theme: Theme): HeightRange | undefined;
  /** It must not be taller than the height that it is given. */
  readonly Component: ComponentType<PanelProps>;
}

export const exactly = (rows: number): HeightRange => ({ min: rows, max: rows });

/** What a panel of text says. */
interface PanelText {
  readonly title?: string;
  readonly note?: string;
  readonly paragraphs: readonly StyledText[];
  /** Replaces the last row if the text is cut. */
  readonly whenCut?: string;
}

/**
 * A panel of paragraphs under a heading. `select` gives undefined while there is nothing to say, and `heights` is
 * told how many rows the text takes.
 */
export function textPanel(
  select: (stores: MatchProps, theme: Theme) => PanelText | undefined,
  heights: (rows: number) => HeightRange | undefined = exactly,
): SidePanel {
  const rowsOf = ({ title, paragraphs }: PanelText, width: number) =>
    (title ? 1 : 0) + heightOf(paragraphs, width);
  const Component = memo(function TextPanel({ width, height, ...stores }: PanelProps) {
    const theme = useTheme();
    const text = useStore(stores.view, () => select(stores, theme));
    if (!text) return null;
    const { title, note, paragraphs } = text;
    const whenCut = rowsOf(text, width) > height ? text.whenCut : undefined;
    return (
      <>
        {title && <Heading title={title} note={note} width={width} />}
        <Paragraphs items={paragraphs} width={width} height={height - (title ? 1 : 0) - (whenCut ? 1 : 0)} />
        {whenCut && <Label hue="accent">{whenCut}</Label>}
      </>
    );
  });
  return {
    measure(stores, width, _isRoomy, theme) {
      const text = select(stores, theme);
      return text && heights(rowsOf(text, width));
    },
    Component,
  };
}

/**
 * Shares a height between panels, with a blank row between each two. In order, each gets its minimum, or 0 if that
 * does not fit. What is left goes evenly to those that can grow.
 */
export function shareHeight(ranges: readonly (HeightRange | undefined)[], height: number): number[] {
  let spare = height + 1;
  const shares = ranges.map((range) => {
    if (!range || (range.least ?? range.min) + 1 > spare) return { rows: 0, max: 0 };
    const rows = Math.min(range.min, spare - 1);
    spare -= rows + 1;
    return { rows, max: range.max };
  });
  for (let growing = shares; spare > 0 && growing.length > 0; spare -= growing.length) {
    growing = growing.filter(({ rows, max }) => rows < max).slice(0, spare);
    for (const share of growing) share.rows++;
  }
  return shares.map(({ rows }) => rows);
}
