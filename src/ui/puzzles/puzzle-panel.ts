import { hintFor } from '../../review/puzzle.ts';
import type { StyledText } from '../components/text.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import type { Bindings } from '../input/key-map.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import { textPanel } from '../match/panel.tsx';
import { clamp } from '../utils/geometry.ts';
import type { PuzzleStore } from './puzzle-store.ts';

export const PUZZLE_HELP: HelpSection = {
  heading: 'Try again',
  paragraphs: [
    'Each puzzle is a position in which you made a mistake. Play a better move: any move that is about as good as the best one counts. H gives a hint, and S shows the answer.',
  ],
};

/** The panel is usually this tall, so that the moves below it stay put. */
const TYPICAL_HEIGHT = 8;
const MAX_NEEDED_HEIGHT = 11;

function describePuzzle({ puzzle, state, hasHint }: PuzzleStore, { sides }: MatchViewStore): StyledText[] {
  const { match, played, slip } = puzzle;
  const { turn } = played.position;
  const inGame = { text: `In the game, ${played.move} ${slip.why}.` };
  if (state.type === 'revealed')
    return [{ text: `✓ ${state.move} was better.`, hue: 'good', bold: true }, inGame];
  if (state.type === 'solved') {
    const verdict = state.move === slip.better ? 'the best move' : `about as good as ${slip.better}`;
    return [{ text: `✓ Yes! ${state.move} is ${verdict}.`, hue: 'good', bold: true }, inGame];
  }
  const task = `${match.players[turn]} played ${played.move} here, a ${slip.kind}. Find a better move for ${sides[turn].symbol}.`;
  const help: StyledText = hasHint ? { text: `Hint: ${hintFor(puzzle)}`, hue: 'accent' } : { text: task };
  return state.type === 'wrong'
    ? [{ text: `× ${state.move} ${state.why}.`, hue: 'bad', bold: true }, help]
    : [help];
}

export const puzzlePanel = textPanel(
  ({ matchView }) => {
    const puzzle = matchView.replay?.puzzle;
    if (!puzzle) return undefined;
    const note = `${puzzle.place.number} of ${puzzle.place.count}`;
    return {
      title: 'Puzzle',
      note,
      paragraphs: [
        ...describePuzzle(puzzle, matchView),
        { text: `Position: ${puzzle.puzzle.played.position}`, hue: 'dim' } as const,
      ],
    };
  },
  (rows) => ({ min: clamp(rows, TYPICAL_HEIGHT, MAX_NEEDED_HEIGHT), max: Math.max(rows, TYPICAL_HEIGHT) }),
);

/** The keys of a puzzle, other than those that make a move. */
export function puzzleKeys(matchView: MatchViewStore, puzzle: PuzzleStore): Bindings {
  const { played, slip } = puzzle.puzzle;
  const { number, count, onNext } = puzzle.place;
  const reveal = () => {
    matchView.timeline.goToPresent();
    puzzle.reveal();
  };
  const showLine = () => matchView.replay?.actions.showLine(played.position.ply, slip.line);
  if (puzzle.isOver)
    return [
      { keys: ['enter', ' ', 'n'], label: number < count ? 'next' : 'finish', run: onNext },
      { keys: ['B'], label: 'best line', run: showLine },
    ];
  return [
    { keys: ['H'], label: 'hint', isHelpOnly: puzzle.hasHint, run: () => puzzle.showHint() },
    { keys: ['S'], label: 'show answer', run: reveal },
    { keys: ['n'], label: 'skip', run: onNext },
  ];
}
