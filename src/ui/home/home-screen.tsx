import { Box } from 'ink';
import { useEffect } from 'react';
import { OK, type Result } from '../../common/result.ts';
import { GAME_IDS, titlesOf } from '../../games/games.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import { SampleBoard } from '../components/board.tsx';
import { LOGO_ROWS, Logo } from '../components/large-text.tsx';
import { Label } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import type { Size } from '../utils/geometry.ts';
import { EntryForm, EntrySummary } from './entry-form.tsx';
import { HomeStore, homeKeys } from './home-store.ts';
import { GroupContents, MENU_WIDTH, MenuList } from './menu-list.tsx';

const HOME_GAP = 2;
const FORM_WIDTH = 50;
const LOGO_FROM_HEIGHT = 19;
/** The height of the menu and the form when the board is under them. */
const HEIGHT_ABOVE_BOARD = 24;
const BOARD = { minWidth: 44, maxWidth: 96, minHeight: 20 };

const DEFAULT_SAMPLE = 'quoridor';

const HELP: readonly HelpSection[] = [
  {
    heading: 'Home',
    paragraphs: [
      'Choose what to do on the left, set it up on the right, and press Enter. The line under the form is the same thing as a command.',
      'Your choices are remembered. In a game, ? explains its rules, and Tab lets the engine help or take over.',
    ],
  },
];

/** Shows the home screen until the person quits. */
export async function showHome(app: AppState, opens?: 'lessons'): Promise<Result> {
  const home = new HomeStore(app);
  if (opens) home.openLessons();
  await app.show({ element: <HomeScreen home={home} />, store: home, keys: () => homeKeys(home) });
  return OK;
}

const selectHome = ({ form, focused, failure }: HomeStore) => ({
  group: form.entry.entries && form.entry,
  isMenuFocused: !focused,
  game: form.chosenGame ?? form.entry.game ?? DEFAULT_SAMPLE,
  isBoxed: form.isBoxed,
  failure,
});

/** The menu, the form of the selected entry, and a sample board if the window is wide or tall. */
function HomeScreen({ home }: { home: HomeStore }) {
  const { group, isMenuFocused, game, isBoxed, failure } = useStore(home, selectHome);
  const { body, isCompact } = useLayout();
  const { height, topMargin, formWidth, summaryWidth, hasLogo, board } = layOutHome(body);
  const showsMenu = !summaryWidth || isMenuFocused;
  const formSize = { width: formWidth, height: height - (hasLogo ? LOGO_ROWS + 2 - topMargin : 0) };
  const sample = board && <SampleBoard game={game} isBoxed={isBoxed} {...board.space} />;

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
      title={<Label hue="dim">{isCompact ? 'Board games in the terminal' : titlesOf(GAME_IDS)}</Label>}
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
          {showsMenu && <MenuList home={home} height={height} />}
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
              {group ? (
                <GroupContents home={home} group={group} {...formSize} />
              ) : (
                <EntryForm home={home} {...formSize} hasBackButton={!showsMenu} />
              )}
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

function layOutHome(body: Size): HomeLayout {
  const besideMenu = body.width - MENU_WIDTH - HOME_GAP;
  const form = {
    formWidth: Math.min(FORM_WIDTH, body.width),
    summaryWidth: besideMenu < FORM_WIDTH ? besideMenu : undefined,
    hasLogo: body.height >= LOGO_FROM_HEIGHT,
  };
  const beside = Math.min(BOARD.maxWidth, besideMenu - FORM_WIDTH - HOME_GAP);
  const below = body.height - HEIGHT_ABOVE_BOARD - 2;
  if (beside < BOARD.minWidth && below >= BOARD.minHeight) {
    const board = { space: { width: body.width, height: below }, isBelow: true };
    return { ...form, height: HEIGHT_ABOVE_BOARD, topMargin: 1, board };
  }
  const hasBoard = beside >= BOARD.minWidth && body.height >= BOARD.minHeight;
  // There is a blank row under the title, unless the board needs it.
  const topMargin = hasBoard && body.height <= BOARD.minHeight ? 0 : 1;
  const height = Math.min(
    body.height - topMargin,
    Math.max(HEIGHT_ABOVE_BOARD, hasBoard ? Math.ceil(beside / 2) : 0),
  );
  const board = hasBoard ? { space: { width: beside, height }, isBelow: false } : undefined;
  return { ...form, height, topMargin, board };
}
