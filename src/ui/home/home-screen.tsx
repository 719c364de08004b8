import { Box } from 'ink';
import { useEffect } from 'react';
import { useLayout, useStore } from '../app/hooks.ts';
import { SampleBoard } from '../components/board.tsx';
import { LOGO_ROWS, Logo } from '../components/large-text.tsx';
import { Label } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import { EntryForm, EntrySummary } from './entry-form.tsx';
import { HOME_GAP, layOutHome } from './home-layout.ts';
import type { HomeStore } from './home-store.ts';
import { MenuList } from './menu-list.tsx';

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

const selectHome = ({ groups, form, focused, failure }: HomeStore) => ({
  groups,
  entry: form.entry,
  isMenuFocused: !focused,
  game: form.chosenGame ?? form.entry.game ?? DEFAULT_SAMPLE,
  failure,
});

/** The menu, the form of the selected entry, and a sample board if the window is wide or tall. */
export function HomeScreen({ home }: { home: HomeStore }) {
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
