import { type SearchParams, wantsOnlyMove } from '../engine.ts';
import { type Candidate, nextTarget } from './candidate.ts';
import { type Root, traceContinuation } from './root.ts';
import type { SharedColumns } from './shared-columns.ts';

/** The node limit of each move's first turn. */
const FIRST_SLICE_NODES = 2000;
/** A search that ends within this many nodes is over before a new thread could start. */
const NODES_WORTH_HELP = 400_000;
/** Finding a line's continuation may cost this share of the nodes searched so far. */
const CONTINUATION_SHARE = 1 / 32;
/** The minimum for that when the lines are shown, since scores from the book cost almost no nodes. */
const ADVICE_CONTINUATION_NODES = 400_000;
/** The lines after the first few, which the screen has no room for, get a smaller minimum. */
const MAIN_LINES = 3;
const MINOR_CONTINUATION_NODES = 100_000;

/** The test that is likely to come after `nextTarget`'s, for a thread that joins another on one column. */
function secondTarget({ lower, upper }: Candidate): number {
  const first = nextTarget(lower, upper);
  if (lower > 0) return Math.min(first + 1, upper);
  return Math.max(first - 1, lower + 1);
}

/** Finds the exact scores of the best moves, and the play that follows them, alone or with other threads. */
export class LineSolver {
  private readonly nodesBefore: number;

  constructor(
    private readonly root: Root,
    private readonly search: SearchParams,
    private readonly shared: SharedColumns | undefined,
    private readonly report: () => void,
  ) {
    this.nodesBefore = root.kernel.nodes;
  }

  get nodes(): number {
    return this.root.kernel.nodes - this.nodesBefore;
  }

  run(): void {
    this.solveInTurns();
    if (this.shared) this.solveInTeam(this.shared);
    this.traceLines();
  }

  /** Whether the move may still be among the best. */
  private matters(move: Candidate): boolean {
    const better = this.root.candidates.filter((other) => other !== move && other.lower >= move.upper);
    return better.length < this.search.lines;
  }

  private openMoves(): Candidate[] {
    this.shared?.exchange(this.root.candidates, this.nodes);
    return this.root.ranked().filter((move) => !move.exact && this.matters(move));
  }

  /** Until a helper comes, the moves take turns with a doubling node limit, so that cheap results come first. */
  private solveInTurns(): void {
    const { kernel } = this.root;
    const hasHelpers = () => this.shared?.hasHelpers === true;
    for (let slice = FIRST_SLICE_NODES; this.openMoves().length > 0; slice *= 2) {
      for (const move of this.openMoves()) {
        if (hasHelpers()) return;
        if (this.nodes > NODES_WORTH_HELP) this.search.callHelpers?.();
        const hadResult = move.result !== undefined;
        kernel.withNodeLimit(hadResult ? slice / 4 : slice, () => {
          while (!move.exact && this.matters(move) && hadResult === (move.result !== undefined))
            move.narrow(kernel);
        });
        if (move.exact || hadResult !== (move.result !== undefined)) this.report();
      }
    }
  }

  /** Each thread solves one column after another. When none is free, it joins in on one that is not finished. */
  private solveInTeam(shared: SharedColumns): void {
    const { kernel } = this.root;
    for (;;) {
      const open = this.openMoves();
      this.report();
      const own =
        open.find((move) => shared.isSolving(move)) ?? open.find((move) => shared.claim(move, 'solving'));
      const move = own ?? open.at(-1);
      if (!move) return;
      const target = own ? nextTarget(move.lower, move.upper) : secondTarget(move);
      kernel.runUntil(
        () => shared.isDecided(move, target),
        () => move.reaches(kernel, target),
      );
    }
  }

  private traceLines(): void {
    const { root, shared } = this;
    const share = CONTINUATION_SHARE * this.nodes;
    const moves = root.ranked().slice(0, this.search.lines);
    const trace = (move: Candidate) => {
      const minimum = moves.indexOf(move) < MAIN_LINES ? ADVICE_CONTINUATION_NODES : MINOR_CONTINUATION_NODES;
      traceContinuation(root.kernel, move, Math.max(share, wantsOnlyMove(this.search) ? 0 : minimum));
    };
    if (!shared) {
      moves.forEach(trace);
      return;
    }
    // A column that this thread solved is still in its table, so it comes first.
    for (const move of moves.toSorted((a, b) => Number(shared.isSolving(b)) - Number(shared.isSolving(a)))) {
      if (shared.continuationOf(move) || !shared.claim(move, 'tracing')) continue;
      trace(move);
      shared.publishContinuation(move);
    }
    if (shared.isHelper) return;
    for (const move of moves) {
      const isPublished = () => shared.continuationOf(move) !== undefined;
      if (!isPublished()) root.kernel.runUntil(isPublished, () => trace(move));
      move.continuation = shared.continuationOf(move) ?? move.continuation;
    }
  }
}
