import type { Size } from '../utils/geometry.ts';

export const MIN_WINDOW: Size = { width: 50, height: 20 };
/** A little under 80x24 is still a full layout, because tmux takes a row for its own status line. */
const FULL_WINDOW: Size = { width: 78, height: 23 };
const ONE_KEY_ROW_FROM_WIDTH = 150;
const TWO_KEY_ROWS_FROM_HEIGHT = 24;
export const TITLE_ROWS = 1;
export const SIDE_MARGIN = 1;

export interface WindowLayout {
  readonly window: Size;
  /** Whether the window is under 50x20, so that a notice is shown in place of the screen. */
  readonly isTooSmall: boolean;
  /** Whether the window is under about 80x24, so that screens must leave out what is not essential. */
  readonly isCompact: boolean;
  readonly keyBarRows: number;
  /** The rows that are kept for the status line. A longer status takes a row of keys, and then the end of the body. */
  readonly statusRows: number;
  /** The space between the title bar and the status line. */
  readonly body: Size;
}

export function layOutWindow(window: Size): WindowLayout {
  const width = Math.max(window.width, MIN_WINDOW.width);
  const height = Math.max(window.height, MIN_WINDOW.height);
  const isCompact = width < FULL_WINDOW.width || height < FULL_WINDOW.height;
  const keyBarRows = width >= ONE_KEY_ROW_FROM_WIDTH || height < TWO_KEY_ROWS_FROM_HEIGHT ? 1 : 2;
  const statusRows = isCompact ? 2 : 1;
  return {
    window,
    isTooSmall: width > window.width || height > window.height,
    isCompact,
    keyBarRows,
    statusRows,
    body: { width: width - 2 * SIDE_MARGIN, height: height - TITLE_ROWS - statusRows - keyBarRows },
  };
}
