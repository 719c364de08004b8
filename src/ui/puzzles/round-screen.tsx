import { Box } from 'ink';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { PuzzleResult } from '../../records/puzzle-history.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import type { Screen } from '../app/screen-stack.ts';
import { Centre, Meter, Paragraphs, Row, type StyledText } from '../components/text.tsx';
import { Frame } from '../frame/frame.tsx';
import type { KeyMap } from '../input/key-map.ts';
import { PUZZLE_HELP } from './puzzle-panel.ts';
import { type PuzzleRound, SlipRound } from './puzzle-round.ts';
import type { PuzzleStore } from './puzzle-store.ts';

/** Runs a round, and ends with a tally. `showPuzzle` resolves when the person has left that puzzle's screen. */
export async function showRound(
  app: AppState,
  round: PuzzleRound,
  showPuzzle: (puzzle: PuzzleStore) => Promise<void>,
): Promise<void> {
  const screen: Screen = {
    element: <RoundScreen round={round} />,
    store: round,
    keys: () => roundKeys(round, () => app.screens.close(screen)),
  };
  const closed = app.show(screen).then(() => searchOf(round)?.stopLooking());
  await round.play(async (puzzle) => {
    if (app.screens.top?.screen === screen) await showPuzzle(puzzle);
  });
  // Someone who leaves the first puzzle has nothing to count.
  if (round.count > 0 && round.results.length === 0 && !round.failure) app.screens.close(screen);
  app.input.resume();
  await closed;
}

/** The round, while it looks for slips. */
const searchOf = (round: PuzzleRound) => (round instanceof SlipRound && round.current ? round : undefined);

const WIDTH = 46;
const BLANK: StyledText = { text: '' };

const RESULTS: readonly (StyledText & { result: PuzzleResult })[] = [
  { result: 'solved', text: 'solved at the first try', hue: 'good' },
  { result: 'helped', text: 'solved with a hint or another try', hue: 'good' },
  { result: 'revealed', text: 'with the answer shown', hue: 'warn' },
  { result: 'skipped', text: 'skipped', hue: 'dim' },
];

function describeSearch({ sources, current, count }: SlipRound): StyledText[] {
  if (!current) return [];
  const { match } = current.review;
  const place = sources.length > 1 ? `Game ${sources.indexOf(current) + 1} of ${sources.length}: ` : '';
  return [
    { text: 'Looking for your mistakes…', bold: true },
    BLANK,
    { text: `${place}${GAMES[match.game].title}, ${plural(match.plies.length, 'move')}` },
    { text: `${plural(count, 'puzzle')} so far`, hue: 'dim' },
  ];
}

function describeNoSlips({ sources, solved }: SlipRound): StyledText[] {
  if (sources.length === 0)
    return [
      { text: 'Nothing to try again yet.', bold: true },
      BLANK,
      { text: 'Play a game first. Any mistakes in it will be here as puzzles.' },
    ];
  return [
    { text: 'Nothing to try again. Well played!', hue: 'good', bold: true },
    BLANK,
    {
      text: `The engine found no ${solved.size > 0 ? 'new ' : ''}mistake of yours in ${sources.length > 1 ? `your last ${sources.length} games` : 'that game'}.`,
    },
  ];
}

function describeEnd(round: PuzzleRound): StyledText[] {
  const { failure, results } = round;
  if (failure)
    return [
      { text: 'No puzzles could be made.', bold: true },
      BLANK,
      { text: `Sorry, ${failure}.`, hue: 'bad' },
    ];
  if (round instanceof SlipRound && round.count === 0) return describeNoSlips(round);
  const count = (wanted: PuzzleResult) => results.filter((result) => result === wanted).length;
  const untried = round.count - results.length;
  return [
    {
      text: `You solved ${count('solved') + count('helped')} of ${plural(results.length, 'puzzle')}.`,
      bold: true,
    },
    BLANK,
    ...RESULTS.flatMap(({ result, text, hue }) =>
      count(result) > 0 ? { text: `${count(result)} ${text}`, hue } : [],
    ),
    ...(untried > 0 ? [{ text: `${untried} more not tried`, hue: 'dim' as const }] : []),
    ...(count('solved') < results.length
      ? [BLANK, { text: 'Those that you missed will come back later.' }]
      : []),
  ];
}

function selectRound(round: PuzzleRound) {
  const search = searchOf(round);
  const review = search?.current?.review;
  return {
    paragraphs: round.isOver ? describeEnd(round) : search ? describeSearch(search) : [],
    progress: review && review.done / review.total,
  };
}

function roundKeys(round: PuzzleRound, onDone: () => void): KeyMap {
  const search = searchOf(round);
  return {
    bindings: [
      search && round.count > 0 && { keys: ['enter'], label: 'start now', run: () => search.stopLooking() },
      round.isOver && { keys: ['enter'], label: 'done', run: onDone },
    ],
  };
}

/** What comes before and after the puzzles of a round: the search for them, and the tally. */
function RoundScreen({ round }: { round: PuzzleRound }) {
  const { body } = useLayout();
  const { paragraphs, progress } = useStore(round, selectRound);
  return (
    <Frame title={round.title} help={[PUZZLE_HELP]}>
      <Centre>
        <Box flexDirection="column" width={WIDTH}>
          <Paragraphs items={paragraphs} width={WIDTH} height={body.height - 2} />
          <Row />
          {progress !== undefined && <Meter share={progress} width={WIDTH} hue="accent" />}
        </Box>
      </Centre>
    </Frame>
  );
}
