import { Box } from 'ink';
import type { ReactElement } from 'react';
import { printable } from '../../common/printable.ts';
import type { Match } from '../../match/match.ts';
import { resultText } from '../../match/result-text.ts';
import type { Session } from '../../session/session.ts';
import { logRows } from '../match/log-rows.ts';
import type { MatchControl } from '../match/match-control.ts';
import { MatchView } from '../match/match-view.tsx';
import type { Section } from '../match/section.ts';
import { useTheme } from '../parts/context.ts';
import { heading, Rows } from '../parts/rows.tsx';
import type { Scroll } from '../parts/scroll.ts';
import type { Size } from '../screen.ts';
import { clamp, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { Director } from './director.ts';
import { Gallery, pictureOf } from './gallery.tsx';
import { addressRows, lobbyRows, noticeRows } from './lobby.ts';
import { countsText, matchRows } from './match-list.ts';
import { tournamentOf } from './room-state.ts';
import { scorecardRows } from './scorecards.ts';
import { crossTable, roundText, standingsSection } from './standings.ts';

export type Page = 'match' | 'list' | 'scores' | 'log' | 'lobby';

const MAX_PAGE_WIDTH = 110;
const GAP = 2;
const LIST = { least: 33, most: 62 };

export interface RoomViewProps {
  readonly page: Page;
  readonly session: Session;
  readonly director: Director;
  readonly control: MatchControl | undefined;
  readonly scroll: Scroll;
  /** The first opponent that the cross table shows. */
  readonly firstRival: number;
  readonly space: Size;
  onOpen(match: Match): void;
}

function pageRows(
  theme: Theme,
  { page, session, director, scroll, firstRival, space }: RoomViewProps,
  width: number,
): string[] {
  const height = space.height - 1;
  const view = tournamentOf(session);
  if (page === 'lobby') return scroll.visible(lobbyRows(theme, session, width), height);
  if (page === 'log') {
    const general =
      session.log.items.length > 0
        ? [heading(theme, 'Outside any game', width), ...logRows(theme, session.log.items, width), '']
        : [];
    const own = logRows(theme, director.match?.log ?? [], width);
    return scroll.visible([...general, heading(theme, 'This game', width), ...own], height);
  }
  if (!view) return scroll.visible(scorecardRows(theme, session.scorecards.items, width), height);
  const { head, rowOf } = crossTable(theme, view, width, firstRival);
  const title = view.phase === 'finished' ? 'Final standings' : 'Standings';
  const aside = view.phase === 'finished' ? '' : roundText(view);
  return [
    heading(theme, title, width, aside),
    head,
    ...scroll.visible([...view.standings.entries()], height - 2).map(rowOf),
  ];
}

function ListPage({ session, director, space, onOpen }: RoomViewProps): ReactElement {
  const theme = useTheme();
  const { match } = director;
  const top = ['', ...addressRows(theme, session, true)];
  const boardSpace = {
    width: space.width - Math.max(LIST.least, Math.floor(space.width * 0.35)) - GAP,
    height: space.height,
  };
  const picture = match && pictureOf(theme, match, match.plies.length, boardSpace);
  const width = clamp(
    space.width - Math.max(picture?.width ?? 0, boardSpace.width - 8) - GAP,
    LIST.least,
    LIST.most,
  );
  const ending = match?.result
    ? wrap(printable(resultText(match.result, match.players)), width).map((line) => theme.dim(line))
    : [];
  const foot = [...ending.slice(0, 3), ...noticeRows(theme, session, 1, width).slice(0, 3)];
  const onChoose = (chosen: Match) => (chosen === match ? onOpen(chosen) : director.choose(chosen));
  const rows = matchRows(
    theme,
    { session, chosen: match, onChoose },
    width,
    space.height - top.length - foot.length - 2,
  );
  return (
    <Box width={space.width} height={space.height} columnGap={GAP}>
      <Rows
        width={width}
        rows={[...top, theme.dim(countsText(session)), ...rows, '', ...foot]}
        onScroll={(steps) => director.step(steps)}
      />
      <Box flexGrow={1} justifyContent="center" alignItems="center">
        {match && picture && (
          <Rows
            width={picture.width}
            rows={picture.lines.map((text) => ({ text, onClick: () => onOpen(match) }))}
          />
        )}
      </Box>
    </Box>
  );
}

function MatchPage({
  session,
  director,
  control,
  space,
}: RoomViewProps & { control: MatchControl }): ReactElement {
  const theme = useTheme();
  const onChoose = (match: Match) => director.choose(match);
  const roomSections = (width: number): Section[] => {
    const view = director.standings;
    if (view) return [standingsSection(theme, view, width)];
    if (session.layout === 'single' || session.matches.size < 2) return [];
    const rows = (height: number) =>
      matchRows(theme, { session, chosen: control.match, onChoose }, width, height);
    return [
      {
        name: 'Battles',
        aside: `${session.matches.size}`,
        least: 2,
        most: Math.min(session.matches.size, 13),
        rows,
      },
    ];
  };
  const plyOf = ({ plies }: Match) =>
    director.isPaced ? director.timeline.shownOf(plies.length) : plies.length;
  const gallery = (spare: Size) => (
    <Gallery matches={director.others} space={spare} plyOf={plyOf} onChoose={onChoose} />
  );
  const hasGallery = session.layout === 'many' && (control.match.source === 'tournament' || !control.hand);
  return (
    <MatchView
      control={control}
      space={space}
      roomSections={roomSections}
      gallery={hasGallery ? gallery : undefined}
    />
  );
}

export function RoomView(props: RoomViewProps): ReactElement {
  const theme = useTheme();
  const { page, control, space, scroll } = props;
  if (page === 'match' && control) return <MatchPage {...props} control={control} />;
  if (page === 'list') return <ListPage {...props} />;
  const isCrossTable = page === 'scores' && (tournamentOf(props.session)?.standings.length ?? 0) > 16;
  const width = isCrossTable ? space.width : Math.min(space.width, MAX_PAGE_WIDTH);
  return (
    <Box width={space.width} justifyContent="center">
      <Rows width={width} rows={['', ...pageRows(theme, props, width)]} onScroll={scroll.by} />
    </Box>
  );
}
