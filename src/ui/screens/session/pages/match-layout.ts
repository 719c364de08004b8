import type { GameView } from '../../../boards/game-view.ts';
import { clamp, type Size } from '../../../utils/geometry.ts';

const PANEL_WIDTH = { min: 30, besideGallery: 36, max: 48 };
/** Beside a small board, the panels may still be this tall. */
const PANEL_HEIGHT = 30;
const GALLERY_MIN_WIDTH = 28;
const GALLERY_FROM_WIDTH = 116;
const GAP = 2;
/** With more spare columns than this, the gaps are doubled. */
const WIDE_GAP_SLACK = 8;

export interface MatchLayout {
  readonly boardSpace: Size;
  readonly panels: Size;
  readonly gallery: Size | undefined;
  readonly gap: number;
}

/** Divides the body of the match page. The board is served first, and gets the largest size that fits. */
export function layOutMatch(gameView: GameView, body: Size, wantsGallery: boolean): MatchLayout {
  const hasGallery = wantsGallery && body.width >= GALLERY_FROM_WIDTH;
  const reserved = (hasGallery ? GALLERY_MIN_WIDTH + PANEL_WIDTH.besideGallery : PANEL_WIDTH.min) + GAP;
  const boardSpace = { width: body.width - reserved, height: body.height };
  const board = gameView.measure(boardSpace);
  const gap = boardSpace.width - board.width > WIDE_GAP_SLACK ? 2 * GAP : GAP;
  const rest = body.width - board.width - gap;
  const panels = {
    width: hasGallery ? PANEL_WIDTH.besideGallery : clamp(rest, PANEL_WIDTH.min, PANEL_WIDTH.max),
    height: Math.min(body.height - 1, Math.max(board.height, PANEL_HEIGHT)),
  };
  const gallery = hasGallery ? { width: rest - panels.width - gap, height: body.height - 1 } : undefined;
  return { boardSpace, panels, gallery, gap };
}
