import type { GameId } from '../games/rules.ts';
import type { Engine } from './engine.ts';

const LOADERS: Record<GameId, () => Promise<Engine>> = {
  'tic-tac-toe': async () => (await import('./tic-tac-toe/engine.ts')).ticTacToeEngine,
  connect4: async () => (await import('./connect4/engine.ts')).connect4Engine,
  quoridor: async () => (await import('./quoridor/engine.ts')).quoridorEngine,
  santorini: async () => (await import('./santorini/engine.ts')).santoriniEngine,
};

/** Engines load on demand, so that a worker pays only for the games it is asked about. */
export const loadEngine = (game: GameId): Promise<Engine> => LOADERS[game]();
