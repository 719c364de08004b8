// The layout of the memory that the threads of one search share, in 32-bit words. See shared-columns.ts.
import { COLUMNS, ROWS } from '../../games/connect4.ts';

export const HELPER_COUNT = 0;
export const HELPER_KILONODES = 1;
const HEADER_WORDS = 2;

/** The words of one column. The length of its continuation is stored plus 1, so that 0 means none yet. */
export const COLUMN = { lower: 0, upper: 1, solving: 2, tracing: 3, length: 4, continuation: 5 } as const;
const COLUMN_WORDS = COLUMN.continuation + COLUMNS.length * ROWS;

export const wordOf = (column: number, word: number): number => HEADER_WORDS + column * COLUMN_WORDS + word;

export const TEAM_WORDS = wordOf(COLUMNS.length, 0);
