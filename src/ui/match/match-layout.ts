import { clamp, type Size } from '../utils/geometry.ts';

const PANEL_WIDTH = { narrow: 15, min: 30, besideGallery: 34, max: 56 };
/** Beside a small board, the panels may still be this tall. */
const PANEL_HEIGHT = 20;
/** The rows that the panels get at least when they are under the board. */
const STACKED_HEIGHT = { oneColumn: 11, twoColumns: 13, max: 24 };
/** In a body that is narrower than this, the panels give way to the board. */
const FULL_FROM_WIDTH = 76;
const GALLERY_MIN_WIDTH = 29;
const GALLERY_FROM_WIDTH = 116;
const GAP = 2;
/** With more spare columns than this, the gaps are doubled. */
const WIDE_GAP_SLACK = 8;

interface MatchLayout {
  /** Whether the panels are under the board, and not beside it. */
  readonly isStacked: boolean;
  readonly board: Size;
  /** The space of all the panels, and how many columns they make. */
  readonly panels: Size & { readonly columns: 1 | 2 };
  readonly gallery?: Size;
  readonly gap: number;
}

type MeasureBoard = (space: Size) => Size;

/** Whether the game's smallest board is taller than the body, so that it needs the row of the title bar too. */
export const needsTitleRow = (measure: MeasureBoard, body: Size): boolean =>
  measure({ width: 0, height: 0 }).height > body.height;

/** Divides the body of the match page. The board is served first, and gets the largest size that fits. */
export function layOutMatch(measure: MeasureBoard, body: Size, wantsGallery: boolean): MatchLayout {
  const hasGallery = wantsGallery && body.width >= GALLERY_FROM_WIDTH;
  const beside = layOutBeside(measure, body, hasGallery);
  const stacked = layOutStacked(measure, body);
  const gain = stacked.board.width * stacked.board.height - beside.board.width * beside.board.height;
  const fits = stacked.panels.height >= STACKED_HEIGHT.oneColumn;
  const isBetter = gain > 0 || (gain === 0 && beside.panels.width < PANEL_WIDTH.min);
  return fits && isBetter && !hasGallery ? stacked : beside;
}

function layOutBeside(measure: MeasureBoard, body: Size, hasGallery: boolean): MatchLayout {
  const isNarrow = body.width < FULL_FROM_WIDTH;
  const minPanel = isNarrow ? Math.max(PANEL_WIDTH.narrow, Math.floor(body.width * 0.32)) : PANEL_WIDTH.min;
  const minGap = isNarrow ? 1 : GAP;
  const reserved = (hasGallery ? GALLERY_MIN_WIDTH + PANEL_WIDTH.besideGallery + GAP : minPanel) + minGap;
  const board = measure({ width: body.width - reserved, height: body.height });
  const slack = body.width - reserved - board.width;
  const gap = slack > WIDE_GAP_SLACK ? 2 * minGap : minGap;
  const rest = body.width - board.width - gap;
  const width = hasGallery ? PANEL_WIDTH.besideGallery : Math.min(rest, PANEL_WIDTH.max);
  // A blank row is kept under the title, except where rows are scarce.
  const maxHeight = body.height - (body.height >= PANEL_HEIGHT ? 1 : 0);
  const height = hasGallery ? maxHeight : Math.min(maxHeight, Math.max(board.height, PANEL_HEIGHT));
  const gallery = hasGallery ? { width: rest - width - gap, height } : undefined;
  return { isStacked: false, board, panels: { width, height, columns: 1 }, gallery, gap };
}

function layOutStacked(measure: MeasureBoard, body: Size): MatchLayout {
  const columns = body.width >= 2 * PANEL_WIDTH.min + GAP ? 2 : 1;
  const minHeight = columns === 2 ? STACKED_HEIGHT.twoColumns : STACKED_HEIGHT.oneColumn;
  // There is a blank row above the board, and another under it.
  const board = measure({ width: body.width, height: body.height - minHeight - 2 });
  const width = clamp(board.width, Math.min(body.width, FULL_FROM_WIDTH), body.width);
  const height = Math.min(STACKED_HEIGHT.max, body.height - board.height - 2);
  return { isStacked: true, board, panels: { width, height, columns }, gap: 1 };
}
