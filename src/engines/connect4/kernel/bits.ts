// Bitboards. A set of cells is a u64 with seven bits a column, from the bottom up. The seventh bit stays
// clear, so that no line wraps into the next column. `taken` is the set of all discs.

export const WIDTH = 7;
export const CELLS = 42;
/** The shifts that move one cell along a row, a rising diagonal and a falling diagonal. */
export const STRIDE: u64 = 7;
export const RISING: u64 = STRIDE + 1;
export const FALLING: u64 = STRIDE - 1;

const COLUMN: u64 = 0b111111;
export const BOTTOM: u64 = 0x40810204081;
export const BOARD: u64 = BOTTOM * COLUMN;
/** Rows 1, 3 and 5, counting from 1 at the bottom. */
export const ODD_ROWS: u64 = BOTTOM * 0b010101;

// @inline
export function count(cells: u64): i32 {
  return i32(popcnt(cells));
}

// @inline
export function lowest(cells: u64): u64 {
  return cells & (0 - cells);
}

// @inline
export function columnCells(column: i32): u64 {
  return COLUMN << (u64(column) * STRIDE);
}

/** The column at `rank`, from the centre outwards. */
// @inline
export function centreFirst(rank: i32): i32 {
  return (0x6051423 >> (rank << 2)) & 7;
}

/** The lowest empty cell of each column. */
// @inline
export function playable(taken: u64): u64 {
  return (taken + BOTTOM) & BOARD;
}

/** The cells that would complete four in a row with `discs`, in one direction. */
// @inline
function completions(discs: u64, step: u64): u64 {
  const twoBefore = (discs << step) & (discs << (2 * step));
  const twoAfter = (discs >> step) & (discs >> (2 * step));
  return (
    (twoBefore & ((discs << (3 * step)) | (discs >> step))) |
    (twoAfter & ((discs >> (3 * step)) | (discs << step)))
  );
}

/** The empty cells that would give `discs` four in a row. */
// @inline
export function threats(discs: u64, taken: u64): u64 {
  const vertical = (discs << 1) & (discs << 2) & (discs << 3);
  const others = completions(discs, STRIDE) | completions(discs, RISING) | completions(discs, FALLING);
  return (vertical | others) & (BOARD ^ taken);
}

/** The moves after which the opponent, who has these threats, cannot win at once. */
// @inline
export function safeMoves(taken: u64, opposingThreats: u64): u64 {
  const open = playable(taken);
  const forced = open & opposingThreats;
  if (forced & (forced - 1)) return 0;
  return (forced ? forced : open) & ~(opposingThreats >> 1);
}

/** The first cell of each line in one direction that lies wholly within `cells`. */
// @inline
export function lineStarts(cells: u64, step: u64): u64 {
  const pairs = cells & (cells >> step);
  return pairs & (pairs >> (2 * step));
}

// @inline
export function hasFour(cells: u64): bool {
  const straight = lineStarts(cells, 1) | lineStarts(cells, STRIDE);
  return (straight | lineStarts(cells, RISING) | lineStarts(cells, FALLING)) !== 0;
}

// @inline
export function mirror(cells: u64): u64 {
  const column: u64 = (1 << STRIDE) - 1;
  let mirrored = cells & (column << (3 * STRIDE));
  for (let left: u64 = 0; left < 3; left++) {
    const mask = column << (left * STRIDE);
    const distance = (6 - 2 * left) * STRIDE;
    mirrored |= ((cells & mask) << distance) | ((cells >> distance) & mask);
  }
  return mirrored;
}

/** The score of winning with the move made after `ply` discs. */
// @inline
export function winScore(ply: i32): i32 {
  return (CELLS + 1 - ply) >> 1;
}
