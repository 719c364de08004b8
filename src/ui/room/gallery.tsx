import { Box } from 'ink';
import type { ReactElement } from 'react';
import { printable } from '../../common/printable.ts';
import { SEATS } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { VIEWS } from '../boards/views.ts';
import { symbolOf } from '../match/players-section.ts';
import { useTheme } from '../parts/context.ts';
import { Rows } from '../parts/rows.tsx';
import type { Size } from '../screen.ts';
import { clip } from '../text.ts';
import type { Theme } from '../theme/theme.ts';

const GAP = 2;

export interface Picture {
  readonly lines: readonly string[];
  readonly width: number;
}

/** A board after so many plies, under its players' names where there is room. */
export function pictureOf(theme: Theme, match: Match, ply: number, space: Size): Picture {
  const scene = { position: match.positionAt(ply), lastMove: match.plies[ply - 1]?.move };
  const { canvas } = VIEWS[match.game].draw(scene, theme, space);
  const winner = ply === match.plies.length ? match.result?.winner : undefined;
  const [first, second] = SEATS.map((seat) => {
    const name = clip(printable(match.players[seat]), Math.floor(canvas.width / 2) - 3);
    return winner === seat
      ? theme.bold(`★ ${name}`, VIEWS[match.game].sides[seat].hue)
      : `${symbolOf(theme, match, seat)} ${name}`;
  });
  const caption = `${first}  ${second}`;
  const isCramped = space.height === canvas.height;
  return { lines: [...(isCramped ? [] : [caption]), ...canvas.lines(theme)], width: canvas.width };
}

interface GalleryProps {
  readonly matches: readonly Match[];
  readonly space: Size;
  plyOf(match: Match): number;
  onChoose(match: Match): void;
}

/** As many of the matches as fit, each at its board's smallest size. */
export function Gallery({ matches, space, plyOf, onChoose }: GalleryProps): ReactElement {
  const theme = useTheme();
  const columns: { match: Match; picture: Picture }[][] = [];
  let [usedWidth, usedHeight] = [-GAP, space.height];
  for (const match of matches) {
    const picture = pictureOf(theme, match, plyOf(match), { width: 0, height: 0 });
    const opensColumn =
      usedHeight + picture.lines.length > space.height ||
      picture.width > (columns.at(-1)?.[0]?.picture.width ?? 0);
    if (opensColumn && usedWidth + GAP + picture.width > space.width) break;
    if (opensColumn) {
      columns.push([]);
      [usedWidth, usedHeight] = [usedWidth + GAP + picture.width, 0];
    }
    columns.at(-1)?.push({ match, picture });
    usedHeight += picture.lines.length + 1;
  }
  return (
    <Box columnGap={GAP} flexShrink={0} alignSelf="flex-start" paddingTop={1}>
      {columns.map((pictures) => (
        <Box key={pictures[0]?.match.id} flexDirection="column" rowGap={1}>
          {pictures.map(({ match, picture }) => (
            <Rows
              key={match.id}
              width={picture.width}
              rows={picture.lines.map((text) => ({ text, onClick: () => onChoose(match) }))}
            />
          ))}
        </Box>
      ))}
    </Box>
  );
}
