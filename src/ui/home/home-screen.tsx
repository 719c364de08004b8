import { Box } from 'ink';
import { memo, useEffect } from 'react';
import { OK, type Result } from '../../common/result.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import { SampleBoard } from '../components/board.tsx';
import { LOGO_ROWS, Logo } from '../components/large-text.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Label, Pointer, Row } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import type { Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import { EntryForm, EntrySummary } from './entry-form.tsx';
import type { HomeEntry, MenuGroup } from './home-entry.ts';
import { HomeStore, homeKeys } from './home-store.ts';
import { isPlaceholder } from './menu.ts';

const MENU_WIDTH = 23;
const HOME_GAP = 3;
const FORM_WIDTH = 50;
const LOGO_FROM_HEIGHT = 19;
/** The height of the menu and the form when the board is under them, unless the menu needs more. */
const HEIGHT_ABOVE_BOARD = 24;
const BOARD = { minWidth: 44, maxWidth: 96, minHeight: 20 };

const DEFAULT_SAMPLE = 'quoridor';

const HELP: readonly HelpSection[] = [
  {
    heading: 'Home',
    paragraphs: [
      'Choose what to do on the left, set it up on the right, and press Enter. The line under the form is the same thing as a command.',
      'In a game, ? explains its rules, and Tab lets the engine help or take over.',
    ],
  },
];

/** Shows the home screen until the person quits. */
export async function showHome(app: AppState): Promise<Result> {
  const home = new HomeStore(app);
  await app.show({ element: <HomeScreen home={home} />, store: home, keys: () => homeKeys(home) });
  return OK;
}

const selectHome = ({ groups, form, focused, failure }: HomeStore) => ({
  groups,
  entry: form.entry,
  isMenuFocused: !focused,
  game: form.chosenGame ?? form.entry.game ?? DEFAULT_SAMPLE,
  failure,
});

/** The menu, the form of the selected entry, and a sample board if the window is wide or tall. */
function HomeScreen({ home }: { home: HomeStore }) {
  const { groups, entry, isMenuFocused, game, failure } = useStore(home, selectHome);
  const { body, isCompact } = useLayout();
  const { height, topMargin, formWidth, summaryWidth, hasLogo, board } = layOutHome(body, groups);
  const showsMenu = !summaryWidth || isMenuFocused;
  const sample = board && <SampleBoard game={game} {...board.space} />;

  // This reads the disk, so it waits until the frame is painted. It runs again on each return to this screen.
  useEffect(() => {
    const search = new AbortController();
    const pending = setImmediate(() => void home.findUnfinished(search.signal));
    return () => {
      clearImmediate(pending);
      search.abort();
    };
  }, [home]);

  return (
    <Frame
      title={
        <Label hue="dim">Board games in the terminal{!isCompact && ': by hand, by engine or by bot'}</Label>
      }
      footer={<Footer status={failure ? { text: failure, tone: 'bad' } : undefined} />}
      help={HELP}
    >
      <Box
        flexGrow={1}
        flexDirection="column"
        paddingTop={topMargin}
        rowGap={1}
        justifyContent="center"
        alignItems="center"
      >
        <Box height={height} flexShrink={0} columnGap={HOME_GAP}>
          {showsMenu && (
            <MenuList
              groups={groups}
              selected={entry}
              isFocused={isMenuFocused}
              height={height}
              onClick={(clicked) =>
                clicked === entry && isMenuFocused ? home.confirm() : home.select(clicked)
              }
              onScroll={(rows) => home.moveCursor(rows)}
            />
          )}
          {summaryWidth && showsMenu ? (
            <EntrySummary home={home} width={summaryWidth} />
          ) : (
            <Box
              width={formWidth}
              flexDirection="column"
              flexShrink={0}
              paddingTop={hasLogo ? 1 - topMargin : 0}
              rowGap={1}
            >
              {hasLogo && <Logo />}
              <EntryForm
                home={home}
                width={formWidth}
                height={height - (hasLogo ? LOGO_ROWS + 2 - topMargin : 0)}
                hasBackButton={!showsMenu}
              />
            </Box>
          )}
          {!board?.isBelow && sample}
        </Box>
        {board?.isBelow && sample}
      </Box>
    </Frame>
  );
}

interface HomeLayout {
  /** Of the menu and the form. */
  readonly height: number;
  readonly topMargin: number;
  readonly formWidth: number;
  /** Set where the menu and the form do not fit side by side. The menu then has a summary of this width beside it. */
  readonly summaryWidth?: number;
  readonly hasLogo: boolean;
  readonly board?: { readonly space: Size; readonly isBelow: boolean };
}

function layOutHome(body: Size, groups: readonly MenuGroup[]): HomeLayout {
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

interface MenuListProps {
  readonly groups: readonly MenuGroup[];
  readonly selected: HomeEntry;
  /** False while the cursor is in the form. */
  readonly isFocused: boolean;
  readonly height: number;
  onClick(entry: HomeEntry): void;
  onScroll(rows: number): void;
}

/** The entries under the names of their groups, with a blank line between groups if there is space. */
function MenuList({ groups, selected, isFocused, height, onClick, onScroll }: MenuListProps) {
  const hasGaps = groups.reduce((rows, { entries }) => rows + entries.length + 2, 0) <= height;
  const lines = groups.flatMap(({ name, entries }, index) => [
    ...(hasGaps && index > 0 ? [''] : []),
    name,
    ...entries,
  ]);
  const visible = visibleItems(lines, lines.indexOf(selected), height);
  const clickAt = (y: number) => {
    const line = visible[y]?.[1];
    if (typeof line === 'object') onClick(line);
  };
  return (
    <MouseArea width={MENU_WIDTH} onClick={({ y }) => clickAt(y)} onScroll={onScroll}>
      {visible.map(([index, line]) =>
        typeof line === 'string' ? (
          <GroupRow key={index} name={line} />
        ) : (
          <EntryRow
            key={index}
            name={line.name}
            isDim={isPlaceholder(line)}
            hasMoreBelow={index === visible.at(-1)?.[0] && index < lines.length - 1}
            isSelected={line === selected}
            hasCursor={line === selected && isFocused}
          />
        ),
      )}
    </MouseArea>
  );
}

const GroupRow = memo(function GroupRow({ name }: { name: string }) {
  return name ? <Label hue="dim">{name}</Label> : <Row />;
});

interface EntryRowProps {
  readonly name: string;
  readonly isDim: boolean;
  readonly hasMoreBelow: boolean;
  readonly isSelected: boolean;
  readonly hasCursor: boolean;
}

const EntryRow = memo(function EntryRow(props: EntryRowProps) {
  return (
    <Label>
      <Pointer isOn={props.hasCursor} />
      <Label hue={props.isSelected ? 'accent' : props.isDim && 'faint'} bold={props.isSelected}>
        {props.name}
      </Label>
      {props.hasMoreBelow && <Label hue="dim"> ↓</Label>}
    </Label>
  );
});
