import { Box } from 'ink';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { Puzzle } from '../../review/puzzle.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import type { Screen } from '../app/screen-stack.ts';
import { Centre, Meter, Paragraphs, Row, type StyledText } from '../components/text.tsx';
import { Frame } from '../frame/frame.tsx';
import type { KeyMap } from '../input/key-map.ts';
import { PUZZLE_HELP } from './puzzle-panel.ts';
import { PuzzleRound, type PuzzleSource } from './puzzle-round.ts';
import type { PuzzleResult } from './puzzle-store.ts';

/** Shows one puzzle, and resolves when the person goes on to the next or leaves the round. */
type ShowPuzzle = (
  puzzle: Puzzle,
  number: number,
  count: number,
) => Promise<{ readonly result: PuzzleResult; readonly goesOn: boolean }>;

/** Looks for slips in these games, shows each as a puzzle, and ends with a tally. */
export async function showPuzzles(
  app: AppState,
  sources: readonly PuzzleSource[],
  showPuzzle: ShowPuzzle,
): Promise<void> {
  const round = new PuzzleRound(sources);
  const screen: Screen = {
    element: <RoundScreen round={round} />,
    store: round,
    keys: () => roundKeys(round, () => app.screens.close(screen)),
  };
  const isOnTop = () => app.screens.top?.screen === screen;
  const closed = app.show(screen).then(() => round.stopLooking());
  await round.look();

  for (const [index, puzzle] of round.phase === 'playing' ? round.puzzles.entries() : []) {
    if (!isOnTop()) break;
    const { result, goesOn } = await showPuzzle(puzzle, index + 1, round.puzzles.length);
    if (goesOn || result !== 'skipped') round.results.push(result);
    if (!goesOn) break;
  }
  // Someone who leaves the first puzzle has nothing to count.
  if (round.phase === 'playing' && round.results.length === 0) app.screens.close(screen);
  round.setPhase('over');
  app.input.resume();
  await closed;
}

const WIDTH = 46;
const BLANK: StyledText = { text: '' };

const RESULTS: readonly (StyledText & { result: PuzzleResult })[] = [
  { result: 'solved', text: 'solved at the first try', hue: 'good' },
  { result: 'helped', text: 'solved with a hint or another try', hue: 'good' },
  { result: 'revealed', text: 'with the answer shown', hue: 'warn' },
  { result: 'skipped', text: 'skipped', hue: 'dim' },
];

function describeSearch({ sources, current, foundSoFar }: PuzzleRound): StyledText[] {
  const match = sources[current]?.review.match;
  if (!match) return [];
  const place = sources.length > 1 ? `Game ${current + 1} of ${sources.length}: ` : '';
  return [
    { text: 'Looking for your mistakes…', bold: true },
    BLANK,
    { text: `${place}${GAMES[match.game].title}, ${plural(match.plies.length, 'move')}` },
    { text: `${plural(foundSoFar, 'puzzle')} so far`, hue: 'dim' },
  ];
}

function describeEnd({ failure, sources, puzzles, results }: PuzzleRound): StyledText[] {
  if (failure)
    return [
      { text: 'No puzzles could be made.', bold: true },
      BLANK,
      { text: `Sorry, ${failure}.`, hue: 'bad' },
    ];
  if (sources.length === 0)
    return [
      { text: 'Nothing to try again yet.', bold: true },
      BLANK,
      { text: 'Play a game first. Any mistakes in it will be here as puzzles.' },
    ];
  if (puzzles.length === 0)
    return [
      { text: 'Nothing to try again. Well played!', hue: 'good', bold: true },
      BLANK,
      {
        text: `The engine found no mistake of yours in ${sources.length > 1 ? `your last ${sources.length} games` : 'that game'}.`,
      },
    ];
  const count = (wanted: PuzzleResult) => results.filter((result) => result === wanted).length;
  const untried = puzzles.length - results.length;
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
  ];
}

function selectRound(round: PuzzleRound) {
  const review = round.phase === 'looking' ? round.sources[round.current]?.review : undefined;
  return {
    paragraphs: round.phase === 'over' ? describeEnd(round) : review ? describeSearch(round) : [],
    progress: review && review.done / review.total,
  };
}

const roundKeys = (round: PuzzleRound, onDone: () => void): KeyMap => ({
  bindings: [
    round.phase === 'looking' &&
      round.foundSoFar > 0 && { keys: ['enter'], label: 'start now', run: () => round.stopLooking() },
    round.phase === 'over' && { keys: ['enter'], label: 'done', run: onDone },
  ],
});

/** What comes before and after the puzzles of a round: the search for them, and the tally. */
function RoundScreen({ round }: { round: PuzzleRound }) {
  const { body } = useLayout();
  const { paragraphs, progress } = useStore(round, selectRound);
  return (
    <Frame title="Try again" help={[PUZZLE_HELP]}>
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
