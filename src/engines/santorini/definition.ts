import { otherSeat, type Seat } from '../../games/rules.ts';
import type { SantoriniPosition } from '../../games/santorini/santorini.ts';
import type { EngineDefinition } from '../engine.ts';
import { randomMove } from '../random.ts';

const HEIGHT_SCORES = [0, 100, 400];
const STEP_UP_SCORE = 20;

/** Scores each worker's height, its number of neighbouring fields, and the steps up that it has. */
function heightLead(position: SantoriniPosition): number {
  const scoreOf = (seat: Seat): number => {
    let sum = 0;
    for (const field of position.workers[seat]) {
      const height = position.height(field);
      sum += (HEIGHT_SCORES[height] ?? 0) + position.neighbours(field).length;
      for (const to of position.stepsFrom(field)) if (position.height(to) > height) sum += STEP_UP_SCORE;
    }
    return sum;
  };
  return scoreOf(position.turn) - scoreOf(otherSeat(position.turn));
}

export const santoriniDefinition: EngineDefinition<SantoriniPosition> = {
  load: async () => (await import('./engine.ts')).santoriniEngine,
  moveMs: 800,
  reviewNodes: 300_000,
  hasSolver: false,
  handicaps: {
    1: { depth: 2, mistakeChance: 0.9 },
    2: { depth: 2, mistakeChance: 0.2 },
    3: { depth: 3, mistakeChance: 0.12 },
    4: { depth: 5, mistakeChance: 0.04 },
  },
  advanced: { depth: 2, evaluate: heightLead },
  baselineMove: randomMove,
};
