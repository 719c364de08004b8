import type { GameId } from '../games/rules.ts';
import type { Engine } from './engine.ts';

const LOADERS: Partial<Record<GameId, () => Promise<Engine>>> = {
  'tic-tac-toe': async () => (await import('./tic-tac-toe/engine.ts')).ticTacToeEngine,
  connect4: async () => (await import('./connect4/engine.ts')).connect4Engine,
  santorini: async () => (await import('./santorini/engine.ts')).santoriniEngine,
};

/** Engines load on demand, so that a worker pays only for the games it is asked about. */
export async function loadEngine(game: GameId): Promise<Engine> {
  const load = LOADERS[game];
  if (!load) throw new Error(`no engine plays ${game}`);
  return load();
}
