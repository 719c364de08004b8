import { type Move, SEATS } from '../../games/rules.ts';
import { FIELDS, formatField, formatFields } from '../../games/santorini/notation.ts';
import type { SantoriniPosition } from '../../games/santorini/santorini.ts';
import type { Board } from '../protocol.ts';
import { boardAfterStep, type Step } from '../turn.ts';

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((number, index) => number === b[index]);

const sameBoard = (a: Board, b: Board): boolean =>
  sameNumbers(a.heights, b.heights) && SEATS.every((seat) => sameNumbers(a.workers[seat], b.workers[seat]));

/**
 * The whole moves that lead from the position to the board, or undefined where no legal ones do. A step that waits
 * for its build is not one yet. There may be two, as a host might tell a bot only when it is its turn.
 */
export function movesTo(position: SantoriniPosition, board: Board): Move[] | undefined {
  if (sameBoard(position, board)) return [];
  const step = stepTo(position, board);
  for (const move of step ? turnsWith(step, position, board) : placementTo(position, board)) {
    const next = position.play(move);
    const later = next.ok && movesTo(next.value, board);
    if (later) return [move, ...later];
  }
  const isHalfTurn =
    step && position.checkStep(...step).ok && sameBoard(boardAfterStep(position, step), board);
  return isHalfTurn ? [] : undefined;
}

function placementTo({ workers, turn }: SantoriniPosition, board: Board): Move[] {
  const field = board.workers[turn][workers[turn].length];
  return field === undefined ? [] : [formatField(field)];
}

function stepTo({ workers, turn, isPlacing }: SantoriniPosition, board: Board): Step | undefined {
  const worker = workers[turn].findIndex((field, index) => field !== board.workers[turn][index]);
  const [from, to] = [workers[turn][worker], board.workers[turn][worker]];
  return isPlacing || from === undefined || to === undefined ? undefined : [from, to];
}

function turnsWith(step: Step, position: SantoriniPosition, board: Board): Move[] {
  const raised = FIELDS.filter((field) => (board.heights[field] ?? 0) > position.height(field));
  return [formatFields(step), ...raised.map((field) => formatFields([...step, field]))];
}
