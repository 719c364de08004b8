import type { GameId } from '../../games/rules.ts';
import { connect4View } from './connect4.ts';
import type { GameView } from './game-view.ts';
import { quoridorView } from './quoridor.ts';
import { santoriniView } from './santorini.ts';
import { ticTacToeView } from './tic-tac-toe.ts';

/** Each view takes its own game's positions, so look it up by `position.game`. */
export const VIEWS: Readonly<Record<GameId, GameView>> = {
  'tic-tac-toe': ticTacToeView,
  connect4: connect4View,
  quoridor: quoridorView,
  santorini: santoriniView,
};
