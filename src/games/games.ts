import { connect4 } from './connect4.ts';
import { quoridor } from './quoridor/quoridor.ts';
import type { Game, GameId } from './rules.ts';
import { santorini } from './santorini/santorini.ts';
import { ticTacToe } from './tic-tac-toe.ts';

export const GAMES: Readonly<Record<GameId, Game>> = {
  'tic-tac-toe': ticTacToe,
  connect4,
  quoridor,
  santorini,
};
