import { Box } from 'ink';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useLayout, useStore } from '../app/hooks.ts';
import { listKeys } from '../input/key-bindings.ts';
import { useKeys } from '../input/use-keys.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { ValueStore } from '../utils/values.ts';
import { MouseArea } from './mouse-area.tsx';

const MAX_WIDTH = 140;

/** The size of a page of text. Unless it is wide, it is narrower than a large window, to stay readable. */
export function useTextPageSize(isWide = false): Size {
  const { width, height } = useLayout().body;
  return { width: isWide ? width : Math.min(width, MAX_WIDTH), height: height - 1 };
}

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

/** The first visible row of a list that may be taller than its space, and a function that scrolls it. */
export function useScroll(rowCount: number, height: number, startsAtEnd = false) {
  const [offset] = useState(() => new ValueStore(startsAtEnd ? Number.POSITIVE_INFINITY : 0));
  const maxTop = Math.max(0, rowCount - height);
  const top = Math.min(
    useStore(offset, ({ value }) => value),
    maxTop,
  );
  return { top, scrollBy: (rows: number) => offset.set(clamp(top + rows, 0, maxTop)) };
}

interface ScrollListProps {
  /** Each is one line high, and has a key. Only the visible ones are mounted. */
  readonly rows: readonly ReactElement[];
  readonly height: number;
  readonly startsAtEnd?: boolean;
}

/** A list that scrolls by the keys and the wheel. */
export function ScrollList({ rows, height, startsAtEnd }: ScrollListProps) {
  const { top, scrollBy } = useScroll(rows.length, height, startsAtEnd);
  useKeys('scroll', [rows.length > height && listKeys('scroll', scrollBy)]);
  return (
    <MouseArea height={height} onScroll={scrollBy}>
      {rows.slice(top, top + height)}
    </MouseArea>
  );
}
