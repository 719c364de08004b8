import type { Bitboard } from './board.ts';
import { Candidate, negate, nextTarget } from './candidate.ts';
import type { Connect4Kernel } from './kernel.ts';

/** A node limit that allows only forced moves and a look-up in the table or the book. */
const LOOKUP_NODES = 1;

/** The root of a search: its moves, and what is known of each. It stays valid if a search is aborted. */
export class Root {
  readonly candidates: readonly Candidate[];
  /** The depth of the heuristic search that the estimates come from. */
  depth = 0;

  constructor(
    readonly kernel: Connect4Kernel,
    readonly board: Bitboard,
  ) {
    this.candidates = board.columns().map((column) => new Candidate(board, column));
  }

  get lower(): number {
    return Math.max(...this.candidates.map(({ lower }) => lower));
  }

  get upper(): number {
    return Math.max(...this.candidates.map(({ upper }) => upper));
  }

  /** Whether it is proven that the position is won, drawn or lost. */
  get hasResult(): boolean {
    return Math.sign(this.lower) === Math.sign(this.upper);
  }

  /** The best move first. */
  ranked(): [Candidate, ...Candidate[]] {
    const [best, ...rest] = this.candidates.toSorted(
      (a, b) => b.score - a.score || b.lower - a.lower || b.estimate - a.estimate,
    );
    if (!best) throw new Error('the game is over');
    return [best, ...rest];
  }

  /** Estimates every move by iterative deepening, up to `depth` plies. */
  lookAhead(depth: number): void {
    for (; this.depth < depth; this.depth++) {
      // Estimates from different depths are not comparable, so none is stored until all are done.
      const round = this.candidates.map(
        (move) => [move, this.kernel.estimate(move.after, this.depth)] as const,
      );
      for (const [move, value] of round) move.setEstimate(negate(value), this.depth + 1);
    }
  }

  /** Reads from the table what an aborted search had already proved about each move. */
  recoverBounds(): void {
    for (const candidate of this.candidates) {
      for (const target of [1, 0])
        this.kernel.withNodeLimit(LOOKUP_NODES, () => candidate.reaches(this.kernel, target));
    }
  }

  findResult(): void {
    while (!this.hasResult) this.test(nextTarget(this.lower, this.upper));
  }

  findScore(): void {
    while (this.lower < this.upper) this.test(nextTarget(this.lower, this.upper));
  }

  /** Finds a move that reaches `target`, or proves that none does. */
  private test(target: number): void {
    const { kernel, board } = this;
    const bound = kernel.bound(board, target);
    if (bound < target) {
      for (const candidate of this.candidates) candidate.upper = Math.min(candidate.upper, bound);
      return;
    }
    const rateColumn = ({ column }: Candidate) => kernel.rateColumn(board, bound, column);
    const contenders = this.candidates
      .filter(({ upper }) => upper >= bound)
      .sort((a, b) => rateColumn(b) - rateColumn(a));
    for (const candidate of contenders) {
      kernel.withNodeLimit(LOOKUP_NODES, () => candidate.reaches(kernel, bound));
      if (candidate.lower >= bound) return;
    }
    if (!contenders.some((candidate) => candidate.reaches(kernel, bound))) {
      throw new Error(`no move reaches the proven score ${bound}: the book is damaged`);
    }
  }
}

/** Finds the best play (the principal variation) after a move whose score is exact, within a node limit. */
export function traceContinuation(kernel: Connect4Kernel, candidate: Candidate, nodes: number): void {
  const continuation: number[] = [];
  candidate.continuation = continuation;
  kernel.withNodeLimit(nodes, () => {
    let board = candidate.after;
    for (let score = negate(candidate.score); board.finalScore() === undefined; score = negate(score)) {
      const from = board;
      const column = from.columns().find((next) => -kernel.bound(from.play(next), 1 - score) >= score);
      if (column === undefined) return;
      continuation.push(column);
      board = from.play(column);
    }
  });
}
