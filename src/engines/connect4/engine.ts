import type { Analysis, Engine, SearchParams } from '../engine.ts';
import { Bitboard, CELLS } from './board.ts';
import type { Candidate } from './candidate.ts';
import { Connect4Kernel } from './kernel.ts';
import { preparedColumn } from './prepared.ts';
import { Root, traceSequel } from './root.ts';
import { findTraps } from './traps.ts';

/** Looked at whatever the time: a win in one is taken and a loss in one is stopped. */
const SURE_PLIES = 2;
export const FIRST_LOOK_PLIES = 8;
/** Where the solver has no result by then, the heuristic search gets the rest of the time. */
const SOLVER_SHARE = 0.85;

// Limits in nodes, of which the solver visits some millions a second.
const EASY_NODES = 100_000;
const DISTANCE_NODES = 1_500_000;
const TRAP_NODES = 12_000_000;
const FIRST_SLICE_NODES = 2000;
/** The share of the nodes so far that a line's continuation may cost. */
const SEQUEL_SHARE = 1 / 32;
/** A person reads the lines of advice, so they get this much even where the book gave the values for nothing. */
const ADVICE_SEQUEL_NODES = 400_000;

/** One search, in stages that each leave a better answer and may be cut short. */
class Connect4Search {
  private readonly root: Root;
  private readonly nodesBefore: number;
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
    root.lookAhead(Math.min(SURE_PLIES, search.maxDepth ?? SURE_PLIES));
    kernel.until(
      () => search.timeLeft() <= 0,
      () => {
        if (search.maxDepth !== undefined) root.lookAhead(search.maxDepth);
        else if (search.solve) this.solve();
        else if (search.lines > 1 || !this.isObvious()) this.think();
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
    if (!kernel.within(EASY_NODES, () => root.findScore())) {
      root.lookAhead(FIRST_LOOK_PLIES);
      this.report();
      root.findScore();
    }
    this.valueLines();
  }

  private think(): void {
    const { kernel, root, search } = this;
    root.lookAhead(FIRST_LOOK_PLIES);
    this.report();
    const reserve = Number.isFinite(search.timeLeft()) ? (1 - SOLVER_SHARE) * search.timeLeft() : 0;
    kernel.until(
      () => !root.hasResult && search.timeLeft() <= reserve,
      () => (search.lines > 1 ? this.advise() : this.choose()),
    );
    if (!root.hasResult) root.salvage();
    while (!root.hasResult) {
      root.lookAhead(root.depth + 1);
      this.report();
    }
  }

  private choose(): void {
    const { kernel, root } = this;
    root.findResult();
    this.report();
    if (this.trap) {
      this.trap.reaches(kernel, 0);
      return;
    }
    if (root.upper <= 0) {
      kernel.within(TRAP_NODES, () =>
        findTraps(root, (trap) => {
          this.trap = trap;
        }),
      );
    }
    if (!this.trap) kernel.within(DISTANCE_NODES, () => root.findScore());
  }

  private advise(): void {
    this.kernel.within(DISTANCE_NODES, () => this.root.findScore());
    this.report();
    this.valueLines();
  }

  /** Gives the moves ever larger slices of work in turn, so that the cheap answers come first. */
  private valueLines(): void {
    const { kernel, root, search } = this;
    const matters = (move: Candidate) =>
      root.candidates.filter((other) => other !== move && other.lower >= move.upper).length < search.lines;
    const open = () => root.ranked().filter((move) => !move.exact && matters(move));
    for (let slice = FIRST_SLICE_NODES; open().length > 0; slice *= 2) {
      for (const move of open()) {
        const hadResult = move.result !== undefined;
        kernel.within(hadResult ? slice / 4 : slice, () => {
          while (!move.exact && matters(move) && hadResult === (move.result !== undefined))
            move.narrow(kernel);
        });
        if (move.exact || hadResult !== (move.result !== undefined)) this.report();
      }
    }
    const sequelNodes = Math.max(SEQUEL_SHARE * this.nodes, search.lines > 1 ? ADVICE_SEQUEL_NODES : 0);
    for (const move of root.ranked().slice(0, search.lines)) traceSequel(kernel, move, sequelNodes);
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
    const prover = kernel.isInBook(root.board) ? 'book' : 'solver';
    return {
      lines: [first.line(), ...others.map((move) => move.line())],
      exact: first.lower === root.upper,
      depth: isSolved ? CELLS - root.board.ply : root.depth,
      nodes: this.nodes,
      source: isSolved ? prover : 'search',
    };
  }
}

let shared: Connect4Kernel | undefined;

export const connect4Engine: Engine = (search) => {
  shared ??= new Connect4Kernel();
  return new Connect4Search(shared, search).run();
};
