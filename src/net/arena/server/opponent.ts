import { baselineMove } from '../../../engines/opponents/baseline.ts';
import type { EnginePool } from '../../../engines/pool.ts';
import { nextSeed, type Random } from '../../../engines/random.ts';
import { formatSquare } from '../../../games/quoridor/notation.ts';
import { GOAL_ROW, QuoridorPosition } from '../../../games/quoridor/quoridor.ts';
import type { Move, Position } from '../../../games/rules.ts';
import type { Match } from '../../../match/match.ts';
import type { BattleCase } from '../cases.ts';
import { type JsonObject, writeAction } from '../protocol.ts';
import { CHEATS } from './cheats.ts';

/** The advanced search has a fixed depth. This time only decides its place in the pool's queue. */
const ADVANCED_MS = 1000;

export interface OpponentOptions {
  readonly pool: EnginePool;
  readonly random: Random;
  readonly signal: AbortSignal;
}

/** The events that the Arena sends on its turn. There are none if the signal aborts. */
export async function arenaActions(
  battleCase: BattleCase,
  match: Match,
  options: OpponentOptions,
): Promise<JsonObject[]> {
  const { game, name, kind } = battleCase;
  const { random } = options;
  const position = underStrictWalls(match.position);
  const script = CHEATS[game][name];
  const actions = script
    ? script({ position, random, lastMove: match.plies.at(-1)?.move })
    : kind === 'advanced'
      ? await advancedMove(match, position, options)
      : [baselineMove(position, random)];
  return actions.map((action) => (typeof action === 'string' ? writeAction(game, action) : action));
}

/** The Arena never plays a wall on which the two dialects differ, so a client need not know the dialect. */
export function underStrictWalls(position: Position): Position {
  if (!(position instanceof QuoridorPosition)) return position;
  const { variant, pawns, walls, maze, ply } = position;
  return new QuoridorPosition({ ...variant, arenaWalls: true }, pawns, walls, maze, ply);
}

async function advancedMove(
  match: Match,
  strictPosition: Position,
  { pool, random, signal }: OpponentOptions,
): Promise<Move[]> {
  const { game, moves, position } = match;
  const analysis = await pool.think(
    { game, moves, variant: position.variant, algorithm: 'advanced', seed: nextSeed(random) },
    { timeMs: ADVANCED_MS, signal },
  );
  if (!analysis) return [];
  const { move } = analysis.lines[0];
  return [
    strictPosition instanceof QuoridorPosition && !strictPosition.play(move).ok
      ? stepTowardGoal(strictPosition)
      : move,
  ];
}

function stepTowardGoal(position: QuoridorPosition): Move {
  const stepsFrom = (square: number) => position.maze.distance(square, GOAL_ROW[position.turn]);
  return formatSquare(
    position.pawnTargets().reduce((best, next) => (stepsFrom(next) < stepsFrom(best) ? next : best)),
  );
}
