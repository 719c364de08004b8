import { type Failure, fail, ok, type Result } from '../common/result.ts';
import { GAMES } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { AssetError } from './assets.ts';
import { connect4Definition } from './connect4/definition.ts';
import type { EngineDefinition } from './definition.ts';
import type { Analysis, Engine } from './engine.ts';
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

export const engineFailure = (game: GameId, cause: string): Failure =>
  fail(`the ${GAMES[game].title} engine failed: ${cause}`);

/** Loads a game's engine and searches with it. It fails if a net, book or kernel is missing or damaged. */
export async function runEngine(
  game: GameId,
  search: (engine: Engine) => Analysis,
): Promise<Result<Analysis>> {
  try {
    return ok(search(await loadEngine(game)));
  } catch (error) {
    if (!(error instanceof AssetError)) throw error;
    return engineFailure(game, `${error.message}; reinstall or rebuild tableflip`);
  }
}
