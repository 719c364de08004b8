import { Box } from 'ink';
import { memo, useCallback } from 'react';
import type { Match } from '../../../match/match.ts';
import { VIEWS } from '../../boards/views.ts';
import { BoardPreview, previewOf } from '../../components/match/board-preview.tsx';
import { useStore } from '../../hooks/use-store.ts';
import type { Size } from '../../utils/geometry.ts';
import type { SessionProps } from './props.ts';

const GAP = 2;
/** In no space at all, a board is drawn at its smallest size. */
const NO_SPACE: Size = { width: 0, height: 0 };

/** Puts as many of the matches into columns as fit. */
function intoColumns(matches: readonly Match[], space: Size): Match[][] {
  const columns: Match[][] = [];
  let [usedWidth, usedHeight, columnWidth] = [-GAP, space.height, 0];
  for (const match of matches) {
    const board = VIEWS[match.game].measure(NO_SPACE);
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

/** Small boards of the matches that are played beside the selected one. A click selects one. */
export const Gallery = memo(function Gallery({ view, ...space }: SessionProps & Size) {
  const columns = useStore(view, ({ selector }) => intoColumns(selector.relatedMatches, space));
  return (
    <Box columnGap={GAP} flexShrink={0} height={space.height}>
      {[...columns.entries()].map(([column, matches]) => (
        <Box key={column} flexDirection="column" rowGap={1}>
          {matches.map((match) => (
            <GalleryBoard key={match.id} view={view} match={match} />
          ))}
        </Box>
      ))}
    </Box>
  );
});

function GalleryBoard({ view, match }: SessionProps & { match: Match }) {
  const preview = useStore(view, ({ selector }) =>
    previewOf(match, selector.isPlayedBack ? selector.timeline.shownOf(match.plies.length) : undefined),
  );
  const select = useCallback(() => view.selector.select(match), [view, match]);
  return <BoardPreview preview={preview} space={NO_SPACE} onClick={select} />;
}
