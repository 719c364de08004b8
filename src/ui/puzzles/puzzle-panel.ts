// What a puzzle adds to the match screen: its panel, status line, marks and keys.

import type { StatusMessage } from '../app/messages.ts';
import type { MoveMark } from '../boards/game-view.ts';
import type { HelpSection } from '../frame/help-page.tsx';
import type { Bindings } from '../input/key-map.ts';
import { aimStatus } from '../match/match-status.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import { textPanel } from '../match/panel.tsx';
import { clamp } from '../utils/geometry.ts';
import type { PuzzleStore } from './puzzle-store.ts';

export const PUZZLE_HELP: HelpSection = {
  heading: 'Puzzles',
  paragraphs: [
    '"Win in 3" means that your third move wins, however well the engine defends. Any move that wins as fast counts. In a puzzle from your own game, any move that is about as good as the best one counts.',
    'H gives a hint, and S shows the answer. A puzzle that you miss comes back later.',
  ],
};

export const puzzleHelp = ({ task }: PuzzleStore): HelpSection => ({
  ...PUZZLE_HELP,
  paragraphs: [
    ...PUZZLE_HELP.paragraphs,
    `The puzzle's starting position, as a code to share: ${task.key.position}`,
  ],
});

/** The panel is usually this tall, so that the moves below it stay put. */
const TYPICAL_HEIGHT = 8;
const MAX_NEEDED_HEIGHT = 11;

export const puzzlePanel = textPanel(
  ({ matchView: { replay, match, sides } }) => {
    const puzzle = replay?.puzzle;
    if (!puzzle) return undefined;
    const { number, count } = puzzle.place;
    return {
      title: 'Puzzle',
      note: count > 1 ? `${number} of ${count}` : undefined,
      paragraphs: puzzle.describe(sides[match.position.turn].symbol),
    };
  },
  (rows) => ({ min: clamp(rows, TYPICAL_HEIGHT, MAX_NEEDED_HEIGHT), max: Math.max(rows, TYPICAL_HEIGHT) }),
);

export function puzzleStatus(matchView: MatchViewStore, { state, place, task }: PuzzleStore): StatusMessage {
  const onward = place.number < place.count ? 'Enter goes to the next puzzle.' : 'Enter shows how you did.';
  if (state.type === 'solved') return { text: `Solved. ${onward}`, tone: 'good' };
  if (state.type === 'revealed') return { text: `The answer is ${state.move}. ${onward}` };
  if (!matchView.isAtPresent)
    return { text: 'This is earlier in the game. End returns to the puzzle.', tone: 'warn' };
  if (state.type === 'failed') return { text: `${state.reason}.`, tone: 'bad' };
  if (state.type === 'judging') return { text: `Checking ${state.move}…` };
  if (state.type === 'right') return { text: 'The engine defends…', tone: 'good' };
  if (state.type === 'wrong')
    return { tone: 'warn', ...aimStatus(matchView, `Not ${state.move}. Try again`) };
  return aimStatus(matchView, task.goal());
}

export function puzzleMarks({ state, task }: PuzzleStore, ply: number): MoveMark[] {
  const { position } = task.match;
  const isAnswerShown = state.type === 'revealed' && ply === position.ply;
  return isAnswerShown ? [{ kind: 'answer', move: state.move, seat: position.turn }] : [];
}

/** The keys of a puzzle, other than those that make a move. */
export function puzzleKeys(matchView: MatchViewStore, puzzle: PuzzleStore): Bindings {
  const { number, count } = puzzle.place;
  const goOn = () => puzzle.goOn();
  const reveal = () => {
    matchView.timeline.goToPresent();
    puzzle.reveal();
  };
  if (puzzle.isOver) {
    const { ply, moves } = puzzle.task.answer();
    const showLine = () => matchView.replay?.actions.showLine(ply, moves);
    return [
      { keys: ['enter', ' ', 'n'], label: number < count ? 'next' : 'finish', run: goOn },
      moves.length > 0 && { keys: ['b', 'B'], label: 'best line', run: showLine },
    ];
  }
  const canAsk = puzzle.state.type !== 'right';
  return [
    canAsk && { keys: ['H'], label: 'hint', isHelpOnly: puzzle.hasHint, run: () => puzzle.showHint() },
    canAsk && { keys: ['S'], label: 'show answer', run: reveal },
    { keys: ['n'], label: 'skip', run: goOn },
  ];
}
