import { Bitboard } from '../../../src/engines/connect4/board.ts';
import type { Connect4Kernel } from '../../../src/engines/connect4/kernel.ts';
import { pick, type Random, shuffled } from '../../../src/engines/random.ts';
import type { Connect4Sample } from './samples.ts';

/** The scores to prove. Those that a search asks for most often are repeated. */
const TARGETS = [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, -1, 2, -1, 2, -2, 3, -2, 3, -3, 4, -4, 5, -6, 7, -9, 10];
const OPENING_PLIES = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
/** Each try at a move gets a larger share of the node limit. */
const BUDGET_SHARES = [1 / 64, 3 / 64, 1 / 8, 3 / 8, 1];
/** A proof this small is not worth learning from. */
const TRIVIAL_NODES = 8;
const REPLIES_FOLLOWED = 3;

interface Attempt {
  readonly column: number;
  nodes: number;
  proves?: boolean;
}

/** Tries all moves with growing budgets, until one proves the target and the rest have had twice its cost. */
function tryMoves(
  kernel: Connect4Kernel,
  board: Bitboard,
  target: number,
  nodes: number,
  random: Random,
): Attempt[] {
  kernel.clearTables();
  const attempts: Attempt[] = shuffled(board.safeColumns(), random).map((column) => ({ column, nodes: 0 }));
  let minCost = Infinity;
  for (const share of BUDGET_SHARES) {
    for (const attempt of attempts) {
      const budget = Math.min(share * nodes, 2 * minCost - attempt.nodes);
      if (attempt.proves !== undefined || budget <= 0) continue;
      const start = kernel.nodes;
      kernel.withNodeLimit(budget, () => {
        attempt.proves = -kernel.bound(board.play(attempt.column), 1 - target) >= target;
      });
      attempt.nodes += kernel.nodes - start;
      if (attempt.proves) minCost = Math.min(minCost, attempt.nodes);
    }
  }
  return attempts;
}

/** Each move is the better of two random ones. */
function randomOpening(kernel: Connect4Kernel, random: Random): string {
  let moves = '';
  let board = Bitboard.EMPTY;
  for (let left = pick(OPENING_PLIES, random); left > 0 && !board.canWin(); left--) {
    const columns = board.safeColumns();
    if (columns.length === 0) break;
    const [one, another] = [pick(columns, random), pick(columns, random)];
    const column =
      kernel.estimate(board.play(one), 2) < kernel.estimate(board.play(another), 2) ? one : another;
    moves += column + 1;
    board = board.play(column);
  }
  return moves;
}

/** Plays an opening and follows part of a proof from it, so that the samples are positions that a search meets. */
export function selfPlay(kernel: Connect4Kernel, nodes: number, random: Random): Connect4Sample[] {
  const opening = randomOpening(kernel, random);
  const target = pick(TARGETS, random);
  const samples: Connect4Sample[] = [];

  function explore(moves: string, board: Bitboard): void {
    if (board.finalScore() !== undefined || board.canWin()) return;
    const attempts = tryMoves(kernel, board, target, nodes, random);
    const proofs = attempts.filter(({ proves }) => proves).sort((a, b) => a.nodes - b.nodes);
    const [best] = proofs;
    if (!best || best.nodes <= TRIVIAL_NODES) return;
    if (attempts.length > 1) samples.push({ moves, target, proofs });
    const next = board.play(best.column);
    for (const reply of shuffled(next.safeColumns(), random).slice(0, REPLIES_FOLLOWED))
      explore(`${moves}${best.column + 1}${reply + 1}`, next.play(reply));
  }

  explore(opening, Bitboard.after(opening));
  return samples;
}
