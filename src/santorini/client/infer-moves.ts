import { type Move, SEATS, type Seat } from '../../games/rules.ts';
import { santorini } from '../../games/santorini/game.ts';
import { FIELDS, formatField, formatFields, neighbours, xOf, yOf } from '../../games/santorini/notation.ts';
import { CAPPED_HEIGHT, SantoriniPosition, workersPlacedAtOnce } from '../../games/santorini/santorini.ts';
import { after, playMoves } from '../../games/walk.ts';
import type { BoardSnapshot } from '../protocol.ts';
import { boardAfterPart } from '../turn.ts';

type WorkerStep = readonly [from: number, to: number];

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((number, index) => number === b[index]);

const sameBoard = (a: BoardSnapshot, b: BoardSnapshot): boolean =>
  sameNumbers(a.heights, b.heights) && SEATS.every((seat) => sameNumbers(a.workers[seat], b.workers[seat]));

/**
 * Works out the moves that lead from the position to the board, or gives undefined if no legal moves do. The first
 * part of one is not a move. There may be two moves, because another host may send a state only on the bot's turn.
 */
export function inferMoves(position: SantoriniPosition, board: BoardSnapshot): Move[] | undefined {
  if (sameBoard(position, board)) return [];
  const step = stepTo(position, board);
  for (const move of step ? turnsWith(step, position, board) : placementTo(position, board)) {
    const next = position.play(move);
    const later = next.ok && inferMoves(next.value, board);
    if (later) return [move, ...later];
  }
  const placed = board.workers[position.turn];
  const isHalfPlaced = position.isPlacing && placed.length < position.workersPlacedAtOnce;
  const part = isHalfPlaced ? placed : step && position.checkStep(...step).ok && step;
  return part && sameBoard(boardAfterPart(position, part), board) ? [] : undefined;
}

function placementTo({ workers, turn, size }: SantoriniPosition, board: BoardSnapshot): Move[] {
  const fields = board.workers[turn].slice(workers[turn].length).slice(0, workersPlacedAtOnce(size));
  return fields.length === 0 ? [] : [formatFields(fields)];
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

/**
 * The position in which a game begins, if no play from the empty board leads to it. Its word keeps the host's order
 * of the workers, by which answers name them.
 */
export function inferSetPosition(board: BoardSnapshot, turn: Seat): string | undefined {
  const { size, heights, workers } = board;
  const usual = new SantoriniPosition({ variant: { size } });
  const moves = inferMoves(usual, board) ?? inferOpening(board);
  if (moves && after(usual, ...moves).turn === turn) return undefined;
  const [floors, side] = String(new SantoriniPosition({ variant: { size }, heights, workers, turn })).split(
    '/',
  );
  const word = [floors, side, ...SEATS.map((seat) => workers[seat].map(formatField).join() || '-')].join('/');
  return santorini.parse(word).ok ? word : undefined;
}

const MAX_BOARDS = 50_000;
/** The search goes one level deeper for each floor, so a board from a hostile host must not have many. */
const MAX_TURNS = 36;

/**
 * Finds legal moves that lead from the empty board to this one, for a game that begins after an opening. Several
 * orders lead to one board, so they need not be the moves that the host chose.
 */
export function inferOpening(board: BoardSnapshot): Move[] | undefined {
  const turns = board.heights.reduce((sum, height) => sum + height, 0);
  if (turns > MAX_TURNS || SEATS.some((seat) => board.workers[seat].length !== 2)) return undefined;
  const seen = new Set<string>();

  const movesTo = (current: BoardSnapshot, turnsLeft: number): Move[] | undefined => {
    const { first, second } = current.workers;
    if (turnsLeft === 0)
      return workersPlacedAtOnce(board.size) > 1
        ? [first, second].map(formatFields)
        : [first[0], second[0], first[1], second[1]].map((field = 0) => formatField(field));
    const key = `${current.heights.join('')} ${first} ${second}`;
    if (seen.has(key) || seen.size >= MAX_BOARDS || !isWithinReach(current, turnsLeft)) return undefined;
    seen.add(key);
    for (const [move, earlier] of lastTurns(current, turnsLeft % 2 === 1 ? 'first' : 'second')) {
      const moves = movesTo(earlier, turnsLeft - 1);
      if (moves) return [...moves, move];
    }
    return undefined;
  };
  const moves = movesTo(board, turns);
  return moves && playMoves(santorini.start({ size: board.size }), moves).ok ? moves : undefined;
}

const distance = (a: number, b: number): number =>
  Math.max(Math.abs(xOf(a) - xOf(b)), Math.abs(yOf(a) - yOf(b)));

/** A worker steps once in each of its player's turns, so it cannot have built further away than that many fields. */
function isWithinReach({ heights, workers }: BoardSnapshot, turns: number): boolean {
  const turnsOf = { first: Math.ceil(turns / 2), second: Math.floor(turns / 2) };
  const isReached = (field: number) =>
    SEATS.some((seat) => workers[seat].some((worker) => distance(worker, field) <= turnsOf[seat]));
  return heights.every((height, field) => height === 0 || isReached(field));
}

/** Each turn that may have been the last, with the board before it. */
function* lastTurns({ size, heights, workers }: BoardSnapshot, seat: Seat): Generator<[Move, BoardSnapshot]> {
  const isFree = (field: number) => !workers.first.includes(field) && !workers.second.includes(field);
  for (const [worker, to] of workers[seat].entries()) {
    for (const build of neighbours(to, size).filter((field) => isFree(field) && heights[field])) {
      const before = heights.with(build, (heights[build] ?? 0) - 1);
      for (const from of neighbours(to, size).filter(isFree)) {
        const height = before[from] ?? 0;
        if (height >= CAPPED_HEIGHT - 1 || (before[to] ?? 0) > height + 1) continue;
        const earlier = {
          size,
          heights: before,
          workers: { ...workers, [seat]: workers[seat].with(worker, from) },
        };
        yield [formatFields([from, to, build]), earlier];
      }
    }
  }
}
