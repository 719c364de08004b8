import { useMemo } from 'react';
import type { Size } from '../utils/geometry.ts';
import { useAppState } from './use-app-state.ts';
import { useStore } from './use-store.ts';

/** A little under 80x24 is allowed, because tmux takes a row for its own status line. */
const MIN_WINDOW: Size = { width: 78, height: 23 };
const ONE_KEY_ROW_FROM_WIDTH = 150;
const TWO_KEY_ROWS_FROM_HEIGHT = 24;
/** The title bar and the status line. */
const FIXED_ROWS = 2;
export const SIDE_MARGIN = 1;

export interface WindowLayout {
  readonly window: Size;
  readonly isTooSmall: boolean;
  /** Whether the window is under about 80x24, so that screens must leave out what is not essential. */
  readonly isCompact: boolean;
  readonly keyBarRows: number;
  /** The space between the title bar and the status line. */
  readonly body: Size;
}

export function layOutWindow(window: Size): WindowLayout {
  const width = Math.max(window.width, MIN_WINDOW.width);
  const height = Math.max(window.height, MIN_WINDOW.height);
  const keyBarRows = width >= ONE_KEY_ROW_FROM_WIDTH || height < TWO_KEY_ROWS_FROM_HEIGHT ? 1 : 2;
  return {
    window,
    isTooSmall: width > window.width || height > window.height,
    isCompact: window.width < MIN_WINDOW.width || window.height < MIN_WINDOW.height,
    keyBarRows,
    body: { width: width - 2 * SIDE_MARGIN, height: height - keyBarRows - FIXED_ROWS },
  };
}

/** How the window is divided. */
export function useLayout(): WindowLayout {
  const window = useStore(useAppState().windowSize, (size) => size.value);
  return useMemo(() => layOutWindow(window), [window]);
}
