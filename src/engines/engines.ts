import type { GameId } from '../games/rules.ts';
import { connect4Definition } from './connect4/definition.ts';
import type { EngineDefinition } from './definition.ts';
import type { Engine } from './engine.ts';
import { quoridorDefinition } from './quoridor/definition.ts';
import { santoriniDefinition } from './santorini/definition.ts';
import { ticTacToeDefinition } from './tic-tac-toe/definition.ts';

/** Every game's engine and its settings. A game that is missing here is a type error. */
export const ENGINES: Readonly<Record<GameId, EngineDefinition>> = {
  'tic-tac-toe': ticTacToeDefinition,
  connect4: connect4Definition,
  quoridor: quoridorDefinition,
  santorini: santoriniDefinition,
};

/** Engines load on demand, so that a worker pays only for the games that it searches. */
export const loadEngine = (game: GameId): Promise<Engine> => ENGINES[game].load();
