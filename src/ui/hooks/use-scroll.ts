import { useState } from 'react';
import { clamp } from '../utils/geometry.ts';
import { useStore } from './use-store.ts';
import { ValueStore } from './value-store.ts';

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
