import type { ReactElement } from 'react';
import { useScroll } from '../hooks/use-scroll.ts';
import { listKeys } from '../input/key-bindings.ts';
import { MouseArea } from '../input/mouse-area.tsx';
import { useKeys } from '../input/use-keys.ts';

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
