import { GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { VIEWS } from '../boards/views.ts';
import type { HelpSection } from '../frame/help-page.tsx';
import { puzzleHelp } from '../puzzles/puzzle-panel.ts';
import type { SessionViewStore } from './session-view-store.ts';

const MODES: HelpSection = {
  heading: 'Modes',
  paragraphs: [
    'Tab goes from manual (you play) to assist (you play, and see the best moves) to auto (the engine plays).',
    "A game with the engine's advice or moves, or with a move taken back, is marked and is not rated.",
  ],
};

const CHEATS: HelpSection = {
  heading: 'Cheats',
  paragraphs: [
    'The Arena may break the rules. When it does, flip the table with F to win the points. A flip without cause forfeits.',
    'When you must spot the cheat, it looks like any other move. Check whose turn it was, and whether the rules allow it. If you play on after it, you lose.',
  ],
};

const REPLAY: HelpSection = {
  heading: 'Studying',
  paragraphs: [
    '← and → step through the moves. To try another move, click on the board, or press Enter for the cursor. Your lines stay in the list of moves, where Tab or a click goes to them. x saves them all.',
    's sets a position up. You can also paste one: its word, a drawn board or a list of moves.',
    'A review shows the move that was played in red, and a better one in green. A blunder is a mistake that throws the game away. A chance to win is the engine’s guess, and a draw counts half. Accuracy, the share of best play, is 100% for moves as good as the engine’s.',
    'At a mistake, a adds its position to a file of tests for a bot, which tableflip check runs.',
  ],
};

const MANY_GAMES: HelpSection = {
  heading: 'Many games',
  paragraphs: [
    'The screen follows the games by itself until you choose one; g lets it follow again. Tournament games are played back at a pace that can be watched, and no result is shown before its time.',
  ],
};

export const rulesHelp = (game: GameId): HelpSection => ({
  heading: GAMES[game].title,
  paragraphs: VIEWS[game].rules,
  picture: VIEWS[game].rulesPicture,
  game,
});

/** The sections of the help that apply to what is on screen. */
export function selectHelp({ session, matchView }: SessionViewStore): HelpSection[] {
  const { lesson } = session.status;
  return [
    lesson && {
      heading: lesson.title,
      paragraphs: [lesson.text, lesson.keys ?? [], lesson.remark ?? []].flat(),
    },
    matchView && rulesHelp(matchView.match.game),
    matchView?.ownSeat && !lesson && MODES,
    matchView?.ownSeat?.canFlip && CHEATS,
    matchView?.replay && (matchView.replay.puzzle ? puzzleHelp(matchView.replay.puzzle) : REPLAY),
    session.layout === 'many' && MANY_GAMES,
  ].filter((section) => !!section);
}
