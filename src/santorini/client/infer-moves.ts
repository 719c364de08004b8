import { type Move, SEATS } from '../../games/rules.ts';
import { FIELDS, formatField, formatFields } from '../../games/santorini/notation.ts';
import type { SantoriniPosition } from '../../games/santorini/santorini.ts';
import type { BoardSnapshot } from '../protocol.ts';
import { boardAfterStep, type WorkerStep } from '../turn.ts';

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((number, index) => number === b[index]);

const sameBoard = (a: BoardSnapshot, b: BoardSnapshot): boolean =>
  sameNumbers(a.heights, b.heights) && SEATS.every((seat) => sameNumbers(a.workers[seat], b.workers[seat]));

/**
 * Works out the moves that lead from the position to the board, or gives undefined if no legal moves do. A step with
 * no build yet is not a move. There may be two moves, because another host may send a state only on the bot's turn.
 */
export function inferMoves(position: SantoriniPosition, board: BoardSnapshot): Move[] | undefined {
  if (sameBoard(position, board)) return [];
  const step = stepTo(position, board);
  for (const move of step ? turnsWith(step, position, board) : placementTo(position, board)) {
    const next = position.play(move);
    const later = next.ok && inferMoves(next.value, board);
    if (later) return [move, ...later];
  }
  const isHalfTurn =
    step && position.checkStep(...step).ok && sameBoard(boardAfterStep(position, step), board);
  return isHalfTurn ? [] : undefined;
}

function placementTo({ workers, turn }: SantoriniPosition, board: BoardSnapshot): Move[] {
  const field = board.workers[turn][workers[turn].length];
  return field === undefined ? [] : [formatField(field)];
}

function stepTo(
  { workers, turn, isPlacing }: SantoriniPosition,
  board: BoardSnapshot,
): WorkerStep | undefined {
  const worker = workers[turn].findIndex((field, index) => field !== board.workers[turn][index]);
  const [from, to] = [workers[turn][worker], board.workers[turn][worker]];
  return isPlacing || from === undefined || to === undefined ? undefined : [from, to];
}

function turnsWith(step: WorkerStep, position: SantoriniPosition, board: BoardSnapshot): Move[] {
  const raised = FIELDS.filter((field) => (board.heights[field] ?? 0) > position.height(field));
  return [formatFields(step), ...raised.map((field) => formatFields([...step, field]))];
}
