import { type Failure, fail, ok, type Result } from '../common/result.ts';
import { GAMES } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { AssetError } from './assets.ts';
import { connect4Definition } from './connect4/definition.ts';
import type { Analysis, Engine, EngineDefinition } from './engine.ts';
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

/** The shared memory for a search with helpers, or undefined if they would not make it faster or would change its result. */
export function teamMemory(
  game: GameId,
  { lines = 1, nodes }: { readonly lines?: number; readonly nodes?: number },
): Int32Array | undefined {
  const { teamWords } = ENGINES[game];
  if (teamWords === undefined || lines < 2 || nodes !== undefined) return undefined;
  return new Int32Array(new SharedArrayBuffer(teamWords * Int32Array.BYTES_PER_ELEMENT));
}

/**
 * Time that is kept on the clock. A busy Arena can take seconds to reply, and the original server charges its
 * own thinking time to our clock.
 */
const RESERVE_MS = 4000;
const SHARE_OF_CLOCK = 1 / 3;

interface Budget {
  /** How long to think. */
  readonly timeMs: number;
  /** When the best move so far must be played, even if the search has not stopped. */
  readonly limitMs?: number;
}

/** The time for one move: `maxMs`, or less if the clock is running low. */
export function moveBudget(
  game: GameId,
  clock?: { leftMs: number; fullMs: number },
  maxMs = ENGINES[game].moveMs,
): Budget {
  if (!clock) return { timeMs: maxMs };
  const reserve = Math.min(RESERVE_MS, clock.fullMs / 4, clock.leftMs / 2);
  const usable = Math.max(0, clock.leftMs - reserve);
  return { timeMs: Math.min(maxMs, usable * SHARE_OF_CLOCK), limitMs: usable };
}
