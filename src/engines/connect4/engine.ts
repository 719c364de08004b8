import { COLUMNS } from '../../games/connect4.ts';
import {
  type Analysis,
  countingNodes,
  type Engine,
  type KnownResult,
  type SearchParams,
  wantsOnlyMove,
} from '../engine.ts';
import { Bitboard, CELLS } from './board.ts';
import type { Candidate } from './candidate.ts';
import { Connect4Kernel } from './kernel.ts';
import { LineSolver } from './line-solver.ts';
import { Root } from './root.ts';
import { SharedColumns } from './shared-columns.ts';
import { findTraps, preparedColumn } from './traps.ts';

/** Searched even with no time left, so that an immediate win is taken and an immediate loss is blocked. */
const MIN_LOOK_AHEAD_PLIES = 2;
/** The depth of the quick heuristic search that gives a first answer before the solver starts. */
export const FIRST_LOOK_PLIES = 8;
/** The solver's share of the time. If it has no result by then, the heuristic search gets the rest. */
const SOLVER_SHARE = 0.85;

// Limits in nodes: for a first try at solving, for finding the quickest win, and for finding a trap. The solver
// visits some millions of nodes a second.
const EASY_NODES = 100_000;
const DISTANCE_NODES = 1_500_000;
const TRAP_NODES = 12_000_000;

/** One search. It runs in stages that each improve the answer, so it can be stopped at any time. */
class Connect4Search {
  private readonly root: Root;
  private readonly shared: SharedColumns | undefined;
  private readonly lineSolver: LineSolver;
  /** The move that is chosen to provoke a mistake, in a drawn or lost position. */
  private trap: Candidate | undefined;

  constructor(
    private readonly kernel: Connect4Kernel,
    private readonly search: SearchParams,
  ) {
    this.root = new Root(kernel, Bitboard.of(search.position));
    this.shared = search.team && new SharedColumns(search.team);
    this.lineSolver = new LineSolver(this.root, search, this.shared, () => this.report());
    if (search.known) this.assume(search.known);
    kernel.useBook(search.book);
    if (
      search.book &&
      wantsOnlyMove(search) &&
      search.known?.result !== 'win' &&
      !search.solve &&
      search.maxDepth === undefined
    ) {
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
        else if (this.shared?.isHelper) this.help();
        else if (search.solve) this.solve();
        else if (!wantsOnlyMove(search) || !this.isObvious()) this.searchInTime();
        else this.valueObviousMove();
      },
    );
    this.shared?.exchange(root.candidates, this.lineSolver.nodes);
    this.shared?.leave();
    return this.analysis();
  }

  /** In a lost position every move loses. In a won one, the known move or the only safe one wins. */
  private assume(known: KnownResult): void {
    const { board, candidates } = this.root;
    const safe = board.canWin() ? [] : board.safeColumns();
    const wins = (column: number) =>
      COLUMNS[column] === known.moves[0] || (safe.length === 1 && column === safe[0]);
    for (const move of candidates) if (known.result === 'loss' || wins(move.column)) move.assume(known);
  }

  private isObvious(): boolean {
    return this.root.board.canWin() || this.root.board.safeColumns().length <= 1;
  }

  /** Finds the exact score within a node limit. A win whose length was known has no limit, so that it gets shorter. */
  private findScoreWithin(nodes: number): boolean {
    const { known } = this.search;
    const limit = known?.result === 'win' && known.plies ? Infinity : nodes;
    return this.kernel.withNodeLimit(limit, () => this.root.findScore());
  }

  private valueObviousMove(): void {
    this.report();
    this.findScoreWithin(EASY_NODES);
  }

  private help(): void {
    this.root.lookAhead(FIRST_LOOK_PLIES);
    this.lineSolver.run();
  }

  private solve(): void {
    const { kernel, root } = this;
    if (!kernel.withNodeLimit(EASY_NODES, () => root.findScore())) {
      root.lookAhead(FIRST_LOOK_PLIES);
      this.report();
      if (!this.shared) root.findScore();
    }
    this.lineSolver.run();
  }

  private searchInTime(): void {
    const { kernel, root, search } = this;
    root.lookAhead(FIRST_LOOK_PLIES);
    this.report();
    const reserve = Number.isFinite(search.timeLeft()) ? (1 - SOLVER_SHARE) * search.timeLeft() : 0;
    kernel.runUntil(
      () => !root.hasResult && search.timeLeft() <= reserve,
      () => (wantsOnlyMove(search) ? this.chooseMove() : this.analyseLines()),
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
    if (!this.trap) this.findScoreWithin(DISTANCE_NODES);
  }

  private analyseLines(): void {
    // Where every column is to be solved anyway, a long search of the root would only repeat a helper's work.
    const isSplit = this.shared && this.search.lines >= this.root.candidates.length;
    this.findScoreWithin(isSplit ? EASY_NODES : DISTANCE_NODES);
    this.report();
    this.lineSolver.run();
  }

  private report(): void {
    if (!this.shared?.isHelper) this.search.report(this.analysis());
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
      nodes: this.lineSolver.nodes + (this.shared?.helperNodes ?? 0),
      source: isSolved ? proofSource : 'search',
    };
  }
}

let loaded: Connect4Kernel | undefined;

export const connect4Engine: Engine = (search) => {
  loaded ??= new Connect4Kernel();
  const kernel = loaded;
  if (search.nodes !== undefined) kernel.forgetSearches();
  return new Connect4Search(
    kernel,
    countingNodes(search, () => kernel.nodes),
  ).run();
};
