import type { Move } from '../../games/rules.ts';
import { CELLS, type TicTacToePosition } from '../../games/tic-tac-toe.ts';
import type { EngineDefinition } from '../engine.ts';
import { pick, type Random } from '../random.ts';

/** The first free cell, row by row. */
const firstFreeCell = (position: TicTacToePosition, random: Random): Move =>
  pick(position.legalMoves().slice(0, 1), random);

export const ticTacToeDefinition: EngineDefinition<TicTacToePosition> = {
  load: async () => (await import('./engine.ts')).ticTacToeEngine,
  moveMs: 200,
  reviewNodes: 10_000,
  hasSolver: true,
  handicaps: {
    1: { depth: 2, mistakeChance: 0.4 },
    2: { depth: 4, mistakeChance: 0.3 },
    3: { depth: 6, mistakeChance: 0.2 },
    4: { depth: 8, mistakeChance: 0.08 },
  },
  advanced: { depth: CELLS.length, evaluate: () => 0 },
  baselineMove: firstFreeCell,
};
