import type { Analysis, Engine, SearchParams } from '../engine.ts';
import { Bitboard, CELLS } from './board.ts';
import type { Candidate } from './candidate.ts';
import { Connect4Kernel } from './kernel.ts';
import { preparedColumn } from './prepared.ts';
import { Root, traceContinuation } from './root.ts';
import { findTraps } from './traps.ts';

/** Searched even with no time left, so that an immediate win is taken and an immediate loss is blocked. */
const MIN_LOOK_AHEAD_PLIES = 2;
/** The depth of the quick heuristic search that gives a first answer before the solver starts. */
export const FIRST_LOOK_PLIES = 8;
/** The solver's share of the time. If it has no result by then, the heuristic search gets the rest. */
const SOLVER_SHARE = 0.85;

// Limits in nodes: for a first try at solving, for finding the quickest win, for finding a trap, and for the
// first round of `solveLines`. The solver visits some millions of nodes a second.
const EASY_NODES = 100_000;
const DISTANCE_NODES = 1_500_000;
const TRAP_NODES = 12_000_000;
const FIRST_SLICE_NODES = 2000;
/** Finding a line's continuation may cost this share of the nodes searched so far. */
const CONTINUATION_SHARE = 1 / 32;
/** The minimum for that when several lines are shown, since scores from the book cost almost no nodes. */
const ADVICE_CONTINUATION_NODES = 400_000;

/** One search. It runs in stages that each improve the answer, so it can be stopped at any time. */
class Connect4Search {
  private readonly root: Root;
  private readonly nodesBefore: number;
  /** The move that is chosen to provoke a mistake, in a drawn or lost position. */
  private trap: Candidate | undefined;

  constructor(
    private readonly kernel: Connect4Kernel,
    private readonly search: SearchParams,
  ) {
    this.root = new Root(kernel, Bitboard.of(search.position));
    this.nodesBefore = kernel.nodes;
    kernel.useBook(search.book);
    if (search.book && search.lines === 1 && !search.solve && search.maxDepth === undefined) {
      const prepared = preparedColumn(this.root.board);
      this.trap = this.root.candidates.find(({ column }) => column === prepared);
    }
  }

  run(): Analysis {
    const { kernel, root, search } = this;
    root.lookAhead(Math.min(MIN_LOOK_AHEAD_PLIES, search.maxDepth ?? MIN_LOOK_AHEAD_PLIES));
    kernel.runUntil(
      () => search.timeLeft() <= 0,
      () => {
        if (search.maxDepth !== undefined) root.lookAhead(search.maxDepth);
        else if (search.solve) this.solve();
        else if (search.lines > 1 || !this.isObvious()) this.searchInTime();
      },
    );
    return this.analysis();
  }

  private get nodes(): number {
    return this.kernel.nodes - this.nodesBefore;
  }

  private isObvious(): boolean {
    return this.root.lower > 0 || this.root.board.safeColumns().length <= 1;
  }

  private solve(): void {
    const { kernel, root } = this;
    if (!kernel.withNodeLimit(EASY_NODES, () => root.findScore())) {
      root.lookAhead(FIRST_LOOK_PLIES);
      this.report();
      root.findScore();
    }
    this.solveLines();
  }

  private searchInTime(): void {
    const { kernel, root, search } = this;
    root.lookAhead(FIRST_LOOK_PLIES);
    this.report();
    const reserve = Number.isFinite(search.timeLeft()) ? (1 - SOLVER_SHARE) * search.timeLeft() : 0;
    kernel.runUntil(
      () => !root.hasResult && search.timeLeft() <= reserve,
      () => (search.lines > 1 ? this.analyseLines() : this.chooseMove()),
    );
    if (!root.hasResult) root.recoverBounds();
    while (!root.hasResult) {
      root.lookAhead(root.depth + 1);
      this.report();
    }
  }

  /** Proves the result. Then looks for a trap if the game is not won, and otherwise for the exact score. */
  private chooseMove(): void {
    const { kernel, root } = this;
    root.findResult();
    this.report();
    if (this.trap) {
      this.trap.reaches(kernel, 0);
      return;
    }
    if (root.upper <= 0) {
      kernel.withNodeLimit(TRAP_NODES, () =>
        findTraps(root, (trap) => {
          this.trap = trap;
        }),
      );
    }
    if (!this.trap) kernel.withNodeLimit(DISTANCE_NODES, () => root.findScore());
  }

  private analyseLines(): void {
    this.kernel.withNodeLimit(DISTANCE_NODES, () => this.root.findScore());
    this.report();
    this.solveLines();
  }

  /**
   * Solves the best moves exactly. They take turns with a doubling node limit, so that cheap results come
   * first.
   */
  private solveLines(): void {
    const { kernel, root, search } = this;
    const matters = (move: Candidate) =>
      root.candidates.filter((other) => other !== move && other.lower >= move.upper).length < search.lines;
    const open = () => root.ranked().filter((move) => !move.exact && matters(move));
    for (let slice = FIRST_SLICE_NODES; open().length > 0; slice *= 2) {
      for (const move of open()) {
        const hadResult = move.result !== undefined;
        kernel.withNodeLimit(hadResult ? slice / 4 : slice, () => {
          while (!move.exact && matters(move) && hadResult === (move.result !== undefined))
            move.narrow(kernel);
        });
        if (move.exact || hadResult !== (move.result !== undefined)) this.report();
      }
    }
    const continuationNodes = Math.max(
      CONTINUATION_SHARE * this.nodes,
      search.lines > 1 ? ADVICE_CONTINUATION_NODES : 0,
    );
    for (const move of root.ranked().slice(0, search.lines))
      traceContinuation(kernel, move, continuationNodes);
  }

  private report(): void {
    this.search.report(this.analysis());
  }

  private analysis(): Analysis {
    const { kernel, root, search } = this;
    const ranked = root.ranked();
    const first = this.trap ?? ranked[0];
    const others = ranked.filter((move) => move !== first).slice(0, search.lines - 1);
    const isSolved = root.hasResult && search.maxDepth === undefined;
    const proofSource = kernel.isInBook(root.board) ? 'book' : 'solver';
    return {
      lines: [first.line(), ...others.map((move) => move.line())],
      exact: first.lower === root.upper,
      depth: isSolved ? CELLS - root.board.ply : root.depth,
      nodes: this.nodes,
      source: isSolved ? proofSource : 'search',
    };
  }
}

let shared: Connect4Kernel | undefined;

export const connect4Engine: Engine = (search) => {
  shared ??= new Connect4Kernel();
  return new Connect4Search(shared, search).run();
};
