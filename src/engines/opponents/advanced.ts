import { COLUMNS, Connect4Position, ROWS } from '../../games/connect4.ts';
import { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Position, type Seat } from '../../games/rules.ts';
import { neighbours } from '../../games/santorini/notation.ts';
import { SantoriniPosition } from '../../games/santorini/santorini.ts';
import { CELLS } from '../../games/tic-tac-toe.ts';
import type { Random } from '../random.ts';
import { bestMove } from './alpha-beta.ts';

const PLIES = { ticTacToe: CELLS.length, connect4: 5, quoridor: 2, santorini: 2 };

/** A shallow search on a plain evaluation, as the Arena's stronger opponent plays. */
export function advancedMove(position: Position, random: Random): Move {
  if (position instanceof Connect4Position) return bestMove(position, PLIES.connect4, openLines, random);
  if (position instanceof QuoridorPosition) return bestMove(position, PLIES.quoridor, pathLead, random);
  if (position instanceof SantoriniPosition) return bestMove(position, PLIES.santorini, heightLead, random);
  return bestMove(position, PLIES.ticTacToe, () => 0, random);
}

const IN_A_ROW = 4;
/** By how many discs one side has in four slots that the other has not entered. */
const OPEN_LINE_WORTH = [0, 0, 2, 5];
const CENTRE_COLUMN = 3;
const CENTRE_WORTH = 3;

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

function openLines(position: Connect4Position): number {
  let score = 0;
  for (const disc of position.stacks[CENTRE_COLUMN] ?? []) {
    score += disc === position.turn ? CENTRE_WORTH : -CENTRE_WORTH;
  }
  for (const { column, row, across, up } of FOURS) {
    let own = 0;
    let other = 0;
    for (let step = 0; step < IN_A_ROW; step++) {
      const disc = position.discAt(column + step * across, row + step * up);
      if (disc === position.turn) own++;
      else if (disc) other++;
    }
    if (other === 0) score += OPEN_LINE_WORTH[own] ?? 0;
    else if (own === 0) score -= OPEN_LINE_WORTH[other] ?? 0;
  }
  return score;
}

const pathLead = (position: QuoridorPosition): number =>
  position.stepsToGoal(otherSeat(position.turn)) - position.stepsToGoal(position.turn);

const HEIGHT_WORTH = [0, 100, 400];
const STEP_UP_WORTH = 20;

function heightLead(position: SantoriniPosition): number {
  const worth = (seat: Seat): number => {
    let sum = 0;
    for (const field of position.workers[seat]) {
      const height = position.height(field);
      sum += (HEIGHT_WORTH[height] ?? 0) + neighbours(field).length;
      for (const to of position.stepsFrom(field)) if (position.height(to) > height) sum += STEP_UP_WORTH;
    }
    return sum;
  };
  return worth(position.turn) - worth(otherSeat(position.turn));
}
