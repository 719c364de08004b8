// Prints training samples for the move-ordering net: npx tsx scripts/connect4-samples.ts <seed> <CPU seconds>
// A line is `moves target column:nodes…`, and lists each move that proves the target with what its proof cost.
import { z } from 'zod';
import { Board } from '../src/engines/connect4/board.ts';
import { Kernel } from '../src/engines/connect4/kernel.ts';
import { pick, seededRandom, shuffled } from '../src/engines/random.ts';

const TARGETS = [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, -1, 2, -1, 2, -2, 3, -2, 3, -3, 4, -4, 5, -6, 7, -9, 10];
const OPENING_PLIES = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const BUDGETS = [256, 768, 2048, 6144, 16_384];
/** A proof this small has nothing left to teach. */
const TRIVIAL_NODES = 8;
const REPLIES_FOLLOWED = 3;

const [seed, seconds] = z.tuple([z.coerce.number(), z.coerce.number()]).parse(process.argv.slice(2));
const random = seededRandom(seed);
const kernel = new Kernel(4);

interface Attempt {
  readonly column: number;
  nodes: number;
  proves?: boolean;
}

/** Tries all moves with growing budgets, until one proves the target and the rest have had twice its cost. */
function race(board: Board, columns: number[], target: number): Attempt[] {
  kernel.forget();
  const attempts: Attempt[] = shuffled(columns, random).map((column) => ({ column, nodes: 0 }));
  let cheapest = Infinity;
  for (const budget of BUDGETS) {
    for (const attempt of attempts) {
      const allowance = Math.min(budget, 2 * cheapest - attempt.nodes);
      if (attempt.proves !== undefined || allowance <= 0) continue;
      const start = kernel.nodes;
      kernel.until(
        () => kernel.nodes - start > allowance,
        () => {
          attempt.proves = -kernel.bound(board.play(attempt.column), 1 - target) >= target;
        },
      );
      attempt.nodes += kernel.nodes - start;
      if (attempt.proves) cheapest = Math.min(cheapest, attempt.nodes);
    }
  }
  return attempts;
}

/** Walks down part of a proof, so that the samples are the positions that a search meets. */
function explore(moves: string, board: Board, target: number): void {
  if (board.finalScore() !== undefined || board.canWin()) return;
  const attempts = race(board, board.safeColumns(), target);
  const proofs = attempts.filter(({ proves }) => proves).sort((a, b) => a.nodes - b.nodes);
  const [best] = proofs;
  if (!best || best.nodes <= TRIVIAL_NODES) return;
  if (attempts.length > 1) {
    console.log(moves, target, ...proofs.map(({ column, nodes }) => `${column}:${nodes}`));
  }
  const next = board.play(best.column);
  for (const reply of shuffled(next.safeColumns(), random).slice(0, REPLIES_FOLLOWED)) {
    explore(`${moves}${best.column + 1}${reply + 1}`, next.play(reply), target);
  }
}

function opening(): string {
  let moves = '';
  let board = Board.EMPTY;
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

while (process.cpuUsage().user < seconds * 1e6) {
  const moves = opening();
  explore(moves, Board.after(moves), pick(TARGETS, random));
}
