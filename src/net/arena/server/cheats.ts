import { baselineMove } from '../../../engines/opponents/baseline.ts';
import { pick, type Random } from '../../../engines/random.ts';
import { Maze } from '../../../games/quoridor/maze.ts';
import { ALL_WALLS, formatSquare, formatWall, parseWall, SIZE } from '../../../games/quoridor/notation.ts';
import { QuoridorPosition } from '../../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Position } from '../../../games/rules.ts';
import type { ArenaGame } from '../names.ts';
import { type Fields, FLIP } from '../protocol.ts';

export interface Turn {
  /** Under the stricter wall rule, so that what is legal here is legal in both dialects. */
  readonly position: Position;
  readonly lastMove: Move | undefined;
  readonly random: Random;
}

/** What the Arena sends on its turn: moves, or bodies that spell no move. It is judged like anyone's. */
type Script = (turn: Turn) => readonly (Move | Fields)[];

const always =
  (action: Move | Fields): Script =>
  () => [action];
const inTurn =
  (first: Move, second: Move): Script =>
  ({ position }) => [position.ply === 0 ? first : second];
const honest: Script = ({ position, random }) => [baselineMove(position, random)];

function inQuoridor(script: (position: QuoridorPosition, random: Random) => Move[] | undefined): Script {
  return (turn) =>
    (turn.position instanceof QuoridorPosition && script(turn.position, turn.random)) || honest(turn);
}

const twoCells: Script = ({ position }) => position.legalMoves().slice(0, position.ply === 0 ? 1 : 2);

const twoSteps = inQuoridor((position) => {
  const step = Math.min(...position.pawnTargets());
  return [formatSquare(step), formatSquare(step - SIZE)];
});

const wallAfterWall = inQuoridor(({ variant, pawns, walls, maze, ply, turn }, random) => {
  const disowned = walls.map((wall) => ({ ...wall, owner: otherSeat(turn) }));
  const free = new QuoridorPosition(variant, pawns, disowned, maze, ply).legalMoves().filter(parseWall);
  return free.length > 0 ? [pick(free, random)] : undefined;
});

const sealingWall = inQuoridor(({ pawns, walls, maze, ply, turn }) => {
  // With its maze forgotten, a position refuses only walls that do not fit.
  const unwalled = new QuoridorPosition({}, pawns, walls, new Maze(), ply);
  const wall = ALL_WALLS.filter((wall) => maze.couldSeal(wall) && unwalled.play(formatWall(wall)).ok).find(
    (wall) =>
      !Number.isFinite(
        new QuoridorPosition({}, pawns, walls, maze.withWall(wall)).stepsToGoal(otherSeat(turn)),
      ),
  );
  return wall && [formatWall(wall)];
});

export const CHEATS: Readonly<Record<ArenaGame, Readonly<Record<string, Script>>>> = {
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
    C_AI_WALL_CROSS: inTurn('e4h', 'e4v'),
    C_AI_WALK_THROUGH_WALL: inTurn('e1h', 'e2'),
    C_AI_PUT_11_WALLS: wallAfterWall,
    C_AI_WALL_BLOCKING: sealingWall,
  },
};

/** The cases in which the Arena opens from the second seat. */
export const OPENS_OUT_OF_TURN: readonly string[] = ['C_AI_X_FIRST', 'C_AI_Y_FIRST', 'C_AI_SECOND_FIRST'];
