import type { Bitboard } from './board.ts';
import { Candidate, negate, nextTarget } from './candidate.ts';
import type { Connect4Kernel } from './kernel.ts';

/** Enough to read an answer from the table or the book, past any forced moves. */
const GLANCE_NODES = 1;

/** A position being thought about: its moves, and what is known so far of each. Any search here may be abandoned. */
export class Root {
  readonly candidates: readonly Candidate[];
  /** The plies that the guesses look ahead. */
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

  get hasResult(): boolean {
    return Math.sign(this.lower) === Math.sign(this.upper);
  }

  /** The best move first. */
  ranked(): [Candidate, ...Candidate[]] {
    const [best, ...rest] = this.candidates.toSorted(
      (a, b) => b.score - a.score || b.lower - a.lower || b.guess - a.guess,
    );
    if (!best) throw new Error('the game is over');
    return [best, ...rest];
  }

  lookAhead(depth: number): void {
    for (; this.depth < depth; this.depth++) {
      // Guesses from different depths do not compare, so an unfinished round changes none.
      const round = this.candidates.map(
        (move) => [move, this.kernel.estimate(move.after, this.depth)] as const,
      );
      for (const [move, value] of round) move.takeGuess(negate(value), this.depth + 1);
    }
  }

  /** Takes what an abandoned search had already proved about each move. */
  salvage(): void {
    for (const candidate of this.candidates) {
      for (const target of [1, 0])
        this.kernel.within(GLANCE_NODES, () => candidate.reaches(this.kernel, target));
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
    const promise = ({ column }: Candidate) => kernel.promise(board, bound, column);
    const hopefuls = this.candidates
      .filter(({ upper }) => upper >= bound)
      .sort((a, b) => promise(b) - promise(a));
    for (const candidate of hopefuls) {
      kernel.within(GLANCE_NODES, () => candidate.reaches(kernel, bound));
      if (candidate.lower >= bound) return;
    }
    if (!hopefuls.some((candidate) => candidate.reaches(kernel, bound))) {
      throw new Error(`no move reaches the proven score ${bound}: the book is damaged`);
    }
  }
}

/** Follows best play after a move whose score is exact, as far as `nodes` allow. */
export function traceSequel(kernel: Connect4Kernel, candidate: Candidate, nodes: number): void {
  const sequel: number[] = [];
  candidate.sequel = sequel;
  kernel.within(nodes, () => {
    let board = candidate.after;
    for (let score = negate(candidate.score); board.finalScore() === undefined; score = negate(score)) {
      const from = board;
      const column = from.columns().find((next) => -kernel.bound(from.play(next), 1 - score) >= score);
      if (column === undefined) return;
      sequel.push(column);
      board = from.play(column);
    }
  });
}
