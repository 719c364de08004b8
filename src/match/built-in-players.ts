import { fail, ok, type Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import { moveBudget } from '../engines/engines.ts';
import { FULL_STRENGTH, levelForMove } from '../engines/levels.ts';
import { baselineMove } from '../engines/opponents.ts';
import type { EnginePool, MoveChoice } from '../engines/pool.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import type { SearchRequest } from '../engines/requests.ts';
import type { Move } from '../games/rules.ts';
import { timeLeft } from './clock.ts';
import type { Player, Turn } from './player.ts';

const PONDER_MS = 8000;

export interface BuiltInOptions {
  readonly pool: EnginePool;
  /** It may be between two levels. Level 0 is `baseline`. */
  readonly level?: number;
  readonly seed?: number;
  /** The most that the engine spends on a move. */
  readonly thinkMs?: number;
}

/** The full engine, or a weakened one if `level` is below 5. */
export function enginePlayer(options: BuiltInOptions): Player {
  const { level: strength = FULL_STRENGTH, pool } = options;
  const random = seededRandom(options.seed);
  return {
    mover: 'engine',
    async chooseMove(turn) {
      const level = levelForMove(strength, random);
      if (level === 0) return ok(baselineMove(turn.match.position, random));
      const request = { ...turn.match.history(), level, seed: nextSeed(random) };
      const analysis = await search(turn, request, options, turn.onAnalysis);
      if (analysis && !analysis.failure && !turn.signal.aborted) turn.onAnalysis(analysis);
      return bestMoveOf(analysis);
    },
    // Searching the opponent's position fills the table that our own next search reads.
    ponder(turn) {
      if (strength < FULL_STRENGTH) return;
      const job = { timeMs: PONDER_MS, owner: ownerOf(turn), signal: turn.signal };
      void pool.think(turn.match.history(), { ...job, priority: 'ponder' });
    },
  };
}

/** A shallow search, like the Arena's stronger opponent. */
function advancedPlayer(options: BuiltInOptions): Player {
  const random = seededRandom(options.seed);
  return {
    mover: 'advanced',
    async chooseMove(turn) {
      const request: SearchRequest = {
        ...turn.match.history(),
        algorithm: 'advanced',
        seed: nextSeed(random),
      };
      return bestMoveOf(await search(turn, request, options));
    },
  };
}

/** No search at all, like the Arena's weaker opponent. */
function baselinePlayer({ seed }: BuiltInOptions): Player {
  const random = seededRandom(seed);
  return { mover: 'baseline', chooseMove: async ({ match }) => ok(baselineMove(match.position, random)) };
}

/** The players that come with tableflip, by the names that flags use. */
export const BUILT_IN_PLAYERS = { baseline: baselinePlayer, advanced: advancedPlayer, engine: enginePlayer };

const ownerOf = ({ match, seat }: Turn): string => `${match.id} ${seat}`;

function search(
  turn: Turn,
  request: SearchRequest,
  { pool, thinkMs }: BuiltInOptions,
  onProgress?: (analysis: Analysis) => void,
): Promise<MoveChoice | undefined> {
  const { match, seat, signal } = turn;
  const clock = match.clocks[seat];
  const budget = moveBudget(match.game, clock && { ...clock, leftMs: timeLeft(clock) }, thinkMs);
  return pool.think(request, { ...budget, owner: ownerOf(turn), signal, onProgress });
}

const bestMoveOf = (analysis: Analysis | undefined): Result<Move> =>
  analysis ? ok(analysis.lines[0].move) : fail('the search was cancelled');
