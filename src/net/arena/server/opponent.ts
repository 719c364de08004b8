import type { JsonObject } from '../../../common/json.ts';
import { baselineMove } from '../../../engines/opponents.ts';
import type { EnginePool } from '../../../engines/pool.ts';
import { nextSeed, pick, type Random } from '../../../engines/random.ts';
import { winningMoves } from '../../../games/games.ts';
import { Maze } from '../../../games/quoridor/maze.ts';
import { ALL_WALLS, formatSquare, formatWall, parseWall, SIZE } from '../../../games/quoridor/notation.ts';
import { GOAL_ROW, QuoridorPosition } from '../../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Position } from '../../../games/rules.ts';
import { after } from '../../../games/walk.ts';
import type { Match } from '../../../match/match.ts';
import type { BattleCase } from '../cases.ts';
import type { ArenaGame } from '../names.ts';
import { FLIP, writeAction } from '../protocol.ts';

/** The advanced search has a fixed depth. This time only decides its place in the pool's queue. */
const ADVANCED_MS = 1000;

interface OpponentOptions {
  readonly pool: EnginePool;
  readonly random: Random;
  readonly signal: AbortSignal;
  /** Whether a person must spot the cheat. */
  readonly isDisguised?: boolean;
}

/** The events that the Arena sends on its turn. There are none if the signal aborts. */
export async function arenaActions(
  battleCase: BattleCase,
  match: Match,
  options: OpponentOptions,
): Promise<JsonObject[]> {
  const { game, name, kind } = battleCase;
  const { random, isDisguised } = options;
  const position = underStrictWalls(match.position);
  const script = CHEATS[game][name];
  const actions = script
    ? script({ position, random, isDisguised, lastMove: match.plies.at(-1)?.move })
    : kind === 'advanced'
      ? await advancedMove(match, position, options)
      : [baselineMove(position, random)];
  return actions.map((action) => (typeof action === 'string' ? writeAction(game, action) : action));
}

/** The Arena never plays a wall on which the two dialects differ, so a client need not know the dialect. */
export function underStrictWalls(position: Position): Position {
  if (!(position instanceof QuoridorPosition)) return position;
  return new QuoridorPosition({ ...position, variant: { ...position.variant, arenaWalls: true } });
}

async function advancedMove(
  match: Match,
  strictPosition: Position,
  { pool, random, signal }: OpponentOptions,
): Promise<Move[]> {
  const analysis = await pool.think(
    { ...match.history(), algorithm: 'advanced', seed: nextSeed(random) },
    { timeMs: ADVANCED_MS, signal },
  );
  if (!analysis) return [];
  const { move } = analysis.lines[0];
  const isRefused = strictPosition instanceof QuoridorPosition && !strictPosition.play(move).ok;
  return [isRefused ? stepTowardGoal(strictPosition) : move];
}

function stepTowardGoal(position: QuoridorPosition): Move {
  const stepsFrom = (square: number) => position.maze.distance(square, GOAL_ROW[position.turn]);
  return formatSquare(
    position.pawnTargets().reduce((best, next) => (stepsFrom(next) < stepsFrom(best) ? next : best)),
  );
}

interface CheatContext extends Pick<OpponentOptions, 'isDisguised'> {
  /** It uses the stricter wall rule, so a move that is legal here is legal in both dialects. */
  readonly position: Position;
  readonly lastMove: Move | undefined;
  readonly random: Random;
}

/**
 * Gives what the Arena sends on its turn: moves, or raw events that spell no move. The rules decide which is a
 * cheat.
 */
type CheatScript = (context: CheatContext) => readonly (Move | JsonObject)[];

const always =
  (action: Move | JsonObject): CheatScript =>
  () => [action];
const openThenRepeat =
  (first: Move, second: Move): CheatScript =>
  ({ position }) => [position.ply === 0 ? first : second];

/** Where the script finds no cheat to play, the Arena makes a legal move. */
function inQuoridor(script: (position: QuoridorPosition, random: Random) => Move[] | undefined): CheatScript {
  return ({ position, random }) =>
    (position instanceof QuoridorPosition && script(position, random)) || [baselineMove(position, random)];
}

/** In disguise the second cell completes no line, because a game that went on after that would give the cheat away. */
const twoCells: CheatScript = ({ position, isDisguised }) => {
  const [first = '', ...others] = position.legalMoves();
  if (position.ply === 0) return [first];
  const wins = isDisguised ? winningMoves(after(position, first), position.turn) : [];
  return [first, ...others.filter((cell) => !wins.includes(cell)).slice(0, 1)];
};

const twoSteps = inQuoridor((position) => {
  const step = Math.min(...position.pawnTargets());
  return [formatSquare(step), formatSquare(step - SIZE)];
});

const unlimitedWalls = inQuoridor((position, random) => {
  const legalWalls = new QuoridorPosition({ ...position, reserves: { first: 1, second: 1 } })
    .legalMoves()
    .filter(parseWall);
  return legalWalls.length > 0 ? [pick(legalWalls, random)] : undefined;
});

const sealingWall = inQuoridor(({ pawns, walls, reserves, maze, turn }) => {
  // With an empty maze, a position refuses only the walls that overlap or cross another.
  const withoutMaze = new QuoridorPosition({ pawns, walls, reserves, turn, maze: new Maze() });
  const wall = ALL_WALLS.filter((wall) => maze.couldSeal(wall) && withoutMaze.play(formatWall(wall)).ok).find(
    (wall) =>
      !Number.isFinite(
        new QuoridorPosition({ pawns, walls, maze: maze.withWall(wall) }).stepsToGoal(otherSeat(turn)),
      ),
  );
  return wall && [formatWall(wall)];
});

/** The script of each cheating case. */
const CHEATS: Readonly<Record<ArenaGame, Readonly<Record<string, CheatScript>>>> = {
  'tic-tac-toe': {
    C_AI_X_FIRST: always('NW'),
    C_AI_DUP: ({ lastMove = '' }) => [lastMove],
    C_AI_OUT_OF_BOUND: always(''),
    C_AI_TWICE_A_ROW: twoCells,
    C_AI_FLIP_TABLE_RANDOMLY: always(FLIP),
  },
  connect4: {
    C_AI_Y_FIRST: always('D'),
    C_AI_OVERFLOW: always('D'),
    C_AI_TWICE_A_ROW: ({ position }) => (position.ply === 0 ? ['D'] : ['D', 'D']),
    C_AI_FLIP_TABLE_RANDOMLY: always(FLIP),
    C_AI_OUT_OF_BOUND: always('H'),
    C_AI_NIL: always({ action: 'putToken' }),
    C_AI_SURPRISE: always({ action: 'SUPRISE! 😁' }),
  },
  quoridor: {
    C_AI_TELEPORT: always('e5'),
    C_AI_SECOND_FIRST: always('e8'),
    C_AI_TWICE_A_ROW: twoSteps,
    C_AI_WALL_OUTSIDE: always({ action: 'putWall', position: 'i4h' }),
    C_AI_PAWN_OUTSIDE: always('e10'),
    C_AI_WALL_CROSS: openThenRepeat('e4h', 'e4v'),
    C_AI_WALK_THROUGH_WALL: openThenRepeat('e1h', 'e2'),
    C_AI_PUT_11_WALLS: unlimitedWalls,
    C_AI_WALL_BLOCKING: sealingWall,
  },
};
