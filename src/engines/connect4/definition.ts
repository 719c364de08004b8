import { COLUMNS, type Connect4Position, ROWS } from '../../games/connect4.ts';
import type { EngineDefinition } from '../engine.ts';
import { randomMove } from '../random.ts';
import { TEAM_WORDS } from './shared-columns.ts';

const IN_A_ROW = 4;
/** The score of a possible four in a row that holds only one side's discs, by their number. */
const OPEN_LINE_SCORES = [0, 0, 2, 5];
const CENTRE_COLUMN = 3;
const CENTRE_SCORE = 3;

/** Every place for four in a row, as its first cell and its direction. */
const FOURS = COLUMNS.flatMap((_, column) =>
  Array.from({ length: ROWS }, (_, row) => [
    { column, row, across: 1, up: 0 },
    { column, row, across: 0, up: 1 },
    { column, row, across: 1, up: 1 },
    { column, row, across: 1, up: -1 },
  ]).flat(),
).filter(({ column, row, across, up }) => {
  const lastRow = row + up * (IN_A_ROW - 1);
  return column + across * (IN_A_ROW - 1) < COLUMNS.length && lastRow >= 0 && lastRow < ROWS;
});

/** Scores discs in the centre column, and lines of four that one side can still complete. */
function openLines(position: Connect4Position): number {
  let score = 0;
  for (const disc of position.stacks[CENTRE_COLUMN] ?? []) {
    score += disc === position.turn ? CENTRE_SCORE : -CENTRE_SCORE;
  }
  for (const { column, row, across, up } of FOURS) {
    let own = 0;
    let other = 0;
    for (let step = 0; step < IN_A_ROW; step++) {
      const disc = position.discAt(column + step * across, row + step * up);
      if (disc === position.turn) own++;
      else if (disc) other++;
    }
    if (other === 0) score += OPEN_LINE_SCORES[own] ?? 0;
    else if (own === 0) score -= OPEN_LINE_SCORES[other] ?? 0;
  }
  return score;
}

export const connect4Definition: EngineDefinition<Connect4Position> = {
  load: async () => (await import('./engine.ts')).connect4Engine,
  // The search stops as soon as the position is solved, so most moves take far less than this.
  moveMs: 5000,
  reviewNodes: 10_000_000,
  hasSolver: true,
  teamWords: TEAM_WORDS,
  handicaps: {
    1: { depth: 1, mistakeChance: 0.5 },
    2: { depth: 2, mistakeChance: 0.25 },
    3: { depth: 4, mistakeChance: 0.12 },
    4: { depth: 8, mistakeChance: 0.04 },
  },
  advanced: { depth: 5, evaluate: openLines },
  baselineMove: randomMove,
};
