import { unwrap } from '../../src/cli/errors.ts';
import { ok } from '../../src/common/result.ts';
import { bestMove } from '../../src/engines/opponents.ts';
import { type Random, seededRandom } from '../../src/engines/random.ts';
import { QuoridorPosition } from '../../src/games/quoridor/quoridor.ts';
import { GAME_IDS, type Move, otherSeat, type Position } from '../../src/games/rules.ts';
import { SantoriniPosition } from '../../src/games/santorini/santorini.ts';
import { serveStdio } from '../../src/serve/stdio.ts';

/**
 * The yardstick of level 1: someone who has just learnt the rules. It takes a win and stops one, climbs in
 * Santorini, and has no plan. In Quoridor it walks the shortest way.
 */
function beginnerMove(position: Position, random: Random): Move {
  if (position instanceof QuoridorPosition) return bestMove(position, 1, waitersSteps, random);
  if (position instanceof SantoriniPosition) return bestMove(position, 2, moversHeight, random);
  return bestMove(position, 2, () => 0, random);
}

const waitersSteps = (position: QuoridorPosition): number => position.stepsToGoal(otherSeat(position.turn));

const moversHeight = (position: SantoriniPosition): number =>
  position.workers[position.turn].reduce((sum, field) => sum + position.height(field), 0);

const random = seededRandom(1);
unwrap(
  await serveStdio({
    name: 'beginner',
    games: GAME_IDS,
    choose: ({ position }) => ok(beginnerMove(position, random)),
  }),
);
