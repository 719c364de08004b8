import { GAMES } from '../../games/games.ts';
import type { MatchControl } from '../match/match-control.ts';
import type { HelpSection } from '../screen.ts';

const MODES: HelpSection = {
  heading: 'Modes',
  paragraphs: [
    'Tab goes from manual (you play) to assist (you play, and see the best moves) to auto (the engine plays).',
  ],
};

const CHEATS: HelpSection = {
  heading: 'Cheats',
  paragraphs: [
    'The Arena may break the rules. When it does, flip the table with F to win the points. A flip without cause forfeits.',
  ],
};

const STUDY: HelpSection = {
  heading: 'Studying',
  paragraphs: [
    'Make a move in any position to try it out; Esc comes back. P plays on from there against the engine.',
    'A review marks a mistake with ? and a blunder with ??. Its graph rises where the first player leads, and hangs where the second does.',
  ],
};

const ROOMS: HelpSection = {
  heading: 'Many games',
  paragraphs: [
    'The screen follows the games by itself until you choose one; g lets it follow again. Tournament games are played back at a pace that can be watched.',
  ],
};

export function helpFor(control: MatchControl | undefined, hasMany: boolean): HelpSection[] {
  const rooms = hasMany ? [ROOMS] : [];
  if (!control) return rooms;
  const { match, view, pilot, showing } = control;
  return [
    { heading: GAMES[match.game].title, paragraphs: view.rules },
    { heading: 'On the board', paragraphs: [view.legend] },
    ...(pilot ? [MODES] : []),
    ...(pilot?.canFlip ? [CHEATS] : []),
    ...(showing.study ? [STUDY] : []),
    ...rooms,
  ];
}
