import { ALL_WALLS, formatSquare, formatWall } from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat } from '../../games/rules.ts';
import type { EngineDefinition } from '../engine.ts';
import { pick, type Random } from '../random.ts';

const WALL_MOVES = ALL_WALLS.map(formatWall);

/** How many steps shorter the mover's path is than the opponent's. */
const pathLead = (position: QuoridorPosition): number =>
  position.stepsToGoal(otherSeat(position.turn)) - position.stepsToGoal(position.turn);

/** A random legal move, by rejection sampling: listing all legal walls would need many path searches. */
function randomQuoridorMove(position: QuoridorPosition, random: Random): Move {
  const steps = position.pawnTargets().map(formatSquare);
  const candidates = position.wallsLeft(position.turn) > 0 ? steps.concat(WALL_MOVES) : steps;
  for (;;) {
    const move = pick(candidates, random);
    if (position.play(move).ok) return move;
    candidates.splice(candidates.indexOf(move), 1);
  }
}

export const quoridorDefinition: EngineDefinition<QuoridorPosition> = {
  load: async () => (await import('./engine.ts')).quoridorEngine,
  moveMs: 800,
  reviewNodes: 150_000,
  hasSolver: false,
  handicaps: {
    1: { depth: 1, mistakeChance: 0.62 },
    2: { depth: 2, mistakeChance: 0.25 },
    3: { depth: 3, mistakeChance: 0.12 },
    4: { depth: 5, mistakeChance: 0.04 },
  },
  advanced: { depth: 2, evaluate: pathLead },
  baselineMove: randomQuoridorMove,
};
