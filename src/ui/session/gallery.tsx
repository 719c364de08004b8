import { Box } from 'ink';
import { memo, useCallback, useMemo } from 'react';
import type { Match } from '../../match/match.ts';
import { useStore } from '../app/hooks.ts';
import { VIEWS } from '../boards/views.ts';
import { BoardPreview, previewOf } from '../components/board.tsx';
import type { Size } from '../utils/geometry.ts';
import type { SessionProps } from './session-view-store.ts';

const GAP = 2;
/** The heights to try for the boards. In no space at all, a board is drawn at its smallest size. */
const BOARD_HEIGHTS = [26, 20, 14, 0];

const spaceOf = (height: number): Size => ({ width: 2 * height + 8, height });

/** Puts as many of the matches into columns as fit. */
function intoColumns(matches: readonly Match[], space: Size, boardHeight: number): Match[][] {
  const columns: Match[][] = [];
  let [usedWidth, usedHeight, columnWidth] = [-GAP, space.height, 0];
  for (const match of matches) {
    const board = VIEWS[match.game].measure(spaceOf(boardHeight));
    const heightWithNames = board.height + 1;
    if (usedHeight + heightWithNames > space.height || board.width > columnWidth) {
      if (usedWidth + GAP + board.width > space.width) break;
      columns.push([]);
      [usedWidth, usedHeight, columnWidth] = [usedWidth + GAP + board.width, 0, board.width];
    }
    columns.at(-1)?.push(match);
    usedHeight += heightWithNames + 1;
  }
  return columns;
}

/** The boards get the largest size at which all of them fit, or else the smallest. */
function layOutGallery(matches: readonly Match[], space: Size) {
  const showsAll = (height: number) =>
    height < space.height && intoColumns(matches, space, height).flat().length === matches.length;
  const boardHeight = BOARD_HEIGHTS.find(showsAll) ?? 0;
  return { boardHeight, columns: intoColumns(matches, space, boardHeight) };
}

/** Small boards of the matches that are played beside the selected one. A click selects one. */
export const Gallery = memo(function Gallery({ view, ...space }: SessionProps & Size) {
  const { columns, boardHeight } = useStore(view, ({ selector }) =>
    layOutGallery(selector.relatedMatches, space),
  );
  return (
    <Box columnGap={GAP} flexShrink={0} height={space.height}>
      {[...columns.entries()].map(([column, matches]) => (
        <Box key={column} flexDirection="column" rowGap={1}>
          {matches.map((match) => (
            <GalleryBoard key={match.id} view={view} match={match} height={boardHeight} />
          ))}
        </Box>
      ))}
    </Box>
  );
});

function GalleryBoard({ view, match, height }: SessionProps & { match: Match; height: number }) {
  const preview = useStore(view, () => previewOf(match));
  const select = useCallback(() => view.selector.select(match), [view, match]);
  // The row of the names is extra.
  const space = useMemo(() => {
    const board = VIEWS[match.game].measure(spaceOf(height));
    return { ...board, height: board.height + 1 };
  }, [match.game, height]);
  return <BoardPreview preview={preview} space={space} onClick={select} />;
}
