import { Box } from 'ink';
import { useEffect } from 'react';
import { Frame } from '../../components/frame/frame.tsx';
import type { HelpSection } from '../../components/frame/help-page.tsx';
import { Label } from '../../components/label.tsx';
import { useLayout } from '../../hooks/use-layout.ts';
import { useStore } from '../../hooks/use-store.ts';
import type { Size } from '../../utils/geometry.ts';
import { EntryForm, FORM_WIDTH } from './entry-form.tsx';
import type { MenuGroup } from './home-entry.ts';
import { HomeKeys } from './home-keys.ts';
import type { HomeStore } from './home-store.ts';
import { Logo } from './logo.tsx';
import { MENU_WIDTH, MenuList } from './menu-list.tsx';
import { SampleBoard } from './sample-board.tsx';

const GAP = 3;
const MAX_HEIGHT = 32;
const BOARD = { minWidth: 44, maxWidth: 76, minHeight: 20 };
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

function layOutHome(body: Size, groups: readonly MenuGroup[]) {
  const boardWidth = Math.min(BOARD.maxWidth, body.width - MENU_WIDTH - FORM_WIDTH - 2 * GAP);
  const hasBoard = boardWidth >= BOARD.minWidth;
  const menuRows = groups.reduce((rows, { entries }) => rows + 1 + entries.length, 0);
  // There is a blank row under the title, unless the menu or the board needs it.
  const topMargin = Math.max(menuRows, hasBoard ? BOARD.minHeight : 0) < body.height ? 1 : 0;
  const height = Math.min(body.height - topMargin, MAX_HEIGHT);
  return { height, topMargin: height < body.height ? 1 : 0, boardWidth: hasBoard ? boardWidth : undefined };
}

const selectHome = ({ groups, form, focused, failure }: HomeStore) => ({
  groups,
  entry: form.entry,
  isMenuFocused: !focused,
  game: form.chosenGame ?? form.entry.game ?? DEFAULT_SAMPLE,
  failure,
});

/** The menu, the form of the selected entry, and a sample board if the window is wide. */
export function HomeScreen({ home }: { home: HomeStore }) {
  const { groups, entry, isMenuFocused, game, failure } = useStore(home, selectHome);
  const { height, topMargin, boardWidth } = layOutHome(useLayout().body, groups);

  // This reads the disk, so it waits until the frame is painted. It runs again on each return to this screen.
  useEffect(() => {
    const pending = setImmediate(() => void home.findUnfinished());
    return () => clearImmediate(pending);
  }, [home]);

  return (
    <Frame
      title={<Label hue="dim">Board games in the terminal: by hand, by engine or by bot</Label>}
      status={failure ? { text: failure, tone: 'bad' } : undefined}
      help={HELP}
    >
      <Box flexGrow={1} paddingTop={topMargin} justifyContent="center" alignItems="center">
        <Box height={height} columnGap={GAP}>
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
          <Box width={FORM_WIDTH} flexDirection="column" flexShrink={0} paddingTop={1 - topMargin} rowGap={1}>
            <Logo />
            <EntryForm home={home} />
          </Box>
          {boardWidth && <SampleBoard game={game} width={boardWidth} height={height} />}
        </Box>
      </Box>
      <HomeKeys home={home} />
    </Frame>
  );
}
