import { Box } from 'ink';
import { type ReactElement, type ReactNode, useLayoutEffect } from 'react';
import { useLayout, useStore } from '../app/hooks.ts';
import type { Scroll } from '../input/scroll.ts';
import type { Size } from '../utils/geometry.ts';
import { MouseArea } from './mouse-area.tsx';

const MAX_WIDTH = 140;

/** The size of a page of text. Unless it is wide, it is narrower than a large window, to stay readable. */
export const textPageSize = ({ width, height }: Size, isWide = false): Size => ({
  width: isWide ? width : Math.min(width, MAX_WIDTH),
  height: height - 1,
});

export const useTextPageSize = (isWide = false): Size => textPageSize(useLayout().body, isWide);

/** A column in the middle of the body, under a blank line. */
export function TextPage({ size, children }: { size: Size; children: ReactNode }) {
  return (
    <Box flexGrow={1} justifyContent="center" paddingTop={1}>
      <Box {...size} flexDirection="column">
        {children}
      </Box>
    </Box>
  );
}

/** The first visible row of a list that has `extraRows` more than its space. It tells the scroll how far it can go. */
export function useScroll(scroll: Scroll, extraRows: number, startsAtEnd = false): number {
  const maxTop = Math.max(0, extraRows);
  const { top, isMeasured } = useStore(scroll, ({ top, maxTop }) => ({
    top,
    isMeasured: maxTop !== undefined,
  }));
  useLayoutEffect(() => scroll.measure(maxTop, startsAtEnd));
  return startsAtEnd && !isMeasured ? maxTop : Math.min(top, maxTop);
}

interface ScrollListProps {
  readonly scroll: Scroll;
  /** Each is one line high, and has a key. Only the visible ones are mounted. */
  readonly rows: readonly ReactElement[];
  readonly height: number;
  readonly startsAtEnd?: boolean;
}

/** A list that scrolls by the wheel, and by the keys of `scroll.binding`. */
export function ScrollList({ scroll, rows, height, startsAtEnd }: ScrollListProps) {
  const top = useScroll(scroll, rows.length - height, startsAtEnd);
  return (
    <MouseArea height={height} onScroll={(steps) => scroll.by(steps)}>
      {rows.slice(top, top + height)}
    </MouseArea>
  );
}
