import type { Size } from '../utils/geometry.ts';
import type { MenuGroup } from './home-entry.ts';
import { MENU_WIDTH } from './menu-list.tsx';

export const HOME_GAP = 3;
const FORM_WIDTH = 50;
const LOGO_FROM_HEIGHT = 19;
/** The height of the menu and the form when the board is under them, unless the menu needs more. */
const HEIGHT_ABOVE_BOARD = 24;
const BOARD = { minWidth: 44, maxWidth: 96, minHeight: 20 };

export interface HomeLayout {
  /** Of the menu and the form. */
  readonly height: number;
  readonly topMargin: number;
  readonly formWidth: number;
  /** Set where the menu and the form do not fit side by side. The menu then has a summary of this width beside it. */
  readonly summaryWidth?: number;
  readonly hasLogo: boolean;
  readonly board?: { readonly space: Size; readonly isBelow: boolean };
}

export function layOutHome(body: Size, groups: readonly MenuGroup[]): HomeLayout {
  const besideMenu = body.width - MENU_WIDTH - HOME_GAP;
  const form = {
    formWidth: Math.min(FORM_WIDTH, body.width),
    summaryWidth: besideMenu < FORM_WIDTH ? besideMenu : undefined,
    hasLogo: body.height >= LOGO_FROM_HEIGHT,
  };
  const menuRows = groups.reduce((rows, { entries }) => rows + 1 + entries.length, 0);
  const heightAbove = Math.max(HEIGHT_ABOVE_BOARD, menuRows + groups.length);
  const beside = Math.min(BOARD.maxWidth, besideMenu - FORM_WIDTH - HOME_GAP);
  const below = body.height - heightAbove - 2;
  if (beside < BOARD.minWidth && below >= BOARD.minHeight) {
    const board = { space: { width: body.width, height: below }, isBelow: true };
    return { ...form, height: heightAbove, topMargin: 1, board };
  }
  const hasBoard = beside >= BOARD.minWidth && body.height >= BOARD.minHeight;
  // There is a blank row under the title, unless the menu or the board needs it.
  const topMargin = Math.max(menuRows, hasBoard ? BOARD.minHeight : 0) < body.height ? 1 : 0;
  const height = Math.min(
    body.height - topMargin,
    Math.max(heightAbove, hasBoard ? Math.ceil(beside / 2) : 0),
  );
  const board = hasBoard ? { space: { width: beside, height }, isBelow: false } : undefined;
  return { ...form, height, topMargin, board };
}
