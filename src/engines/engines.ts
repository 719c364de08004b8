import type { GameId } from '../games/rules.ts';
import type { Engine } from './engine.ts';

const LOADERS: Partial<Record<GameId, () => Promise<Engine>>> = {};

/** Engines load on demand, so that a worker pays only for the games it is asked about. */
export async function loadEngine(game: GameId): Promise<Engine> {
  const load = LOADERS[game];
  if (!load) throw new Error(`no engine plays ${game}`);
  return load();
}
