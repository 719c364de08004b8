import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Size } from '../utils/geometry.ts';
import { BoardPreview, type MatchPreview } from './board.tsx';
import { Centre } from './text.tsx';

const GAP = 2;
/** Every game has a board that fits this space. */
const MIN_BOARD: Size = { width: 32, height: 17 };
/** The players' names above the board, and the blank row above them. */
const NAME_ROWS = 2;
const LIST_SHARE = 0.4;
/** The board goes under the list if that leaves the list this many rows, and makes the board larger. */
const MIN_LIST_ROWS = 18;

interface ListLayout {
  readonly list: Size;
  /** Undefined if there is no space for a board. */
  readonly board?: Size;
  readonly isStacked?: boolean;
}

/** The height of the largest square board in a space. A cell is twice as tall as it is wide. */
const sideOf = ({ width, height }: Size): number => Math.min(width / 2, height);

/** Divides the body between a list and a board. It is the same for every game, so that the list stays put. */
export function layOutList(body: Size, minListWidth: number): ListLayout {
  const listWidth = Math.max(minListWidth, Math.floor(body.width * LIST_SHARE));
  const beside = { width: body.width - listWidth - GAP, height: body.height };
  const below = {
    width: body.width,
    height: Math.min(body.height - MIN_LIST_ROWS, Math.floor(body.width / 2)),
  };
  const fits = ({ width, height }: Size) => width >= MIN_BOARD.width && height >= MIN_BOARD.height;
  if (fits(below) && sideOf(below) > sideOf(beside))
    return { list: { ...body, height: body.height - below.height }, board: below, isStacked: true };
  return fits(beside) ? { list: { ...body, width: listWidth }, board: beside } : { list: body };
}

interface ListWithPreviewProps {
  readonly layout: ListLayout;
  readonly preview: MatchPreview | undefined;
  /** The list. */
  readonly children: ReactNode;
  onPreviewClick?(): void;
}

/** A list of games, and beside or under it the board of the selected one. */
export function ListWithPreview({ layout, preview, children, onPreviewClick }: ListWithPreviewProps) {
  const { list, board, isStacked } = layout;
  return (
    <Box flexGrow={1} flexDirection={isStacked ? 'column' : 'row'} columnGap={GAP}>
      <Box {...list} flexShrink={0} flexDirection="column">
        {children}
      </Box>
      {board && preview && (
        <Box flexGrow={1} height={Math.min(board.height, Math.ceil(board.width / 2) + NAME_ROWS)}>
          <Centre>
            <BoardPreview preview={preview} space={board} onClick={onPreviewClick} />
          </Centre>
        </Box>
      )}
    </Box>
  );
}
