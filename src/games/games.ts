import { connect4 } from './connect4.ts';
import { quoridor } from './quoridor/quoridor.ts';
import type { GameId } from './rules.ts';
import { santorini } from './santorini/santorini.ts';
import { ticTacToe } from './tic-tac-toe.ts';

/** Every game, under its `id`, in the order that menus list them. See docs/contributors/architecture.md. */
export const GAMES = {
  'tic-tac-toe': ticTacToe,
  connect4,
  quoridor,
  santorini,
} as const;

export const GAME_IDS = Object.keys(GAMES) as readonly GameId[];

/** "Tic-Tac-Toe, Connect 4 and Quoridor". */
export const titlesOf = (games: readonly GameId[]): string =>
  games
    .map((game) => GAMES[game].title)
    .join(', ')
    .replace(/, (?!.*, )/, ' and ');
