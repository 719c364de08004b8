import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorMessage } from '../../common/errors.ts';
import { Observable } from '../../common/observable.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import { formatMoveList } from '../../games/move-list.ts';
import { gameOver, type Move } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { uniqueName } from '../../records/files.ts';
import { extendLine } from '../../review/adviser.ts';
import { Review } from '../../review/review.ts';
import type { MoveTarget } from '../match/move-input.ts';
import type { Timeline } from '../match/timeline.ts';
import type { PuzzleSource } from '../puzzles/puzzle-round.ts';
import type { PuzzleStore } from '../puzzles/puzzle-store.ts';
import { cycled } from '../utils/lists.ts';

/** The screens that a replay can open on top of itself. */
export interface ReplayActions {
  /** Opens a local game that starts with these moves. */
  openVariation(opening: readonly Ply[], vs: 'engine' | 'human'): void;
  /** Replays a line that leaves the game after this many plies. */
  showLine(ply: number, line: readonly Move[]): void;
  showPuzzles(source: PuzzleSource): void;
}

/** What can be done with a past game: review it, try other moves in it, or export it. */
export class ReplayStore extends Observable {
  /** Undefined until a review is asked for. */
  review: Review | undefined;
  /** Whether the person has brought up the cursor, to try a move. */
  hasCursor = false;
  private reviewed: Promise<Result> = Promise.resolve(OK);
  private readonly searches = new AbortController();

  /** With a `puzzle`, the match is the game up to a slip, and moves go to the puzzle. */
  constructor(
    private readonly match: Match,
    private readonly pool: EnginePool,
    readonly actions: ReplayActions,
    readonly puzzle?: PuzzleStore,
  ) {
    super();
    puzzle?.subscribe(() => this.emit());
  }

  get isReviewing(): boolean {
    return Boolean(this.review && !this.review.isComplete && !this.review.failure);
  }

  startReview(timeMs?: number): Review {
    this.review = new Review(this.match);
    this.review.subscribe(() => this.emit());
    this.reviewed = this.review.run(this.pool, this.searches.signal, timeMs);
    this.emit();
    return this.review;
  }

  /** Has the engine continue the game until it has this many plies. */
  extendTo(plies: number): Promise<Result> {
    return extendLine(this.match, plies, this.pool, this.searches.signal);
  }

  /** Turns the person's slips into puzzles, after a review if there has been none. */
  tryAgain(): void {
    const review = this.review && !this.review.failure ? this.review : this.startReview();
    this.actions.showPuzzles({ review, finish: () => this.reviewed });
  }

  /**
   * The position before the next slip or the previous one, in the review's order. From a position between slips,
   * that is the person's nearest slip in that direction.
   */
  slipAfter(ply: number, steps: 1 | -1): number | undefined {
    const { slips = [], ownSlips = [] } = this.review ?? {};
    if (slips.includes(ply)) return cycled(slips, ply, steps);
    const others = slips.slice(ownSlips.length);
    if (steps > 0) return ownSlips.find((slip) => slip > ply) ?? others[0] ?? slips[0];
    return ownSlips.findLast((slip) => slip < ply) ?? slips.at(-1);
  }

  /** When a review is ready, the timeline goes to its first slip, unless the person has moved on meanwhile. */
  openFirstSlipOn(timeline: Timeline): void {
    let startedAt: number | undefined;
    this.subscribe(() => {
      if (this.isReviewing) startedAt ??= timeline.version;
      else {
        const [first] = this.review?.isComplete ? this.review.slips : [];
        if (startedAt === timeline.version && first !== undefined && !this.hasCursor) timeline.seek(first);
        startedAt = undefined;
      }
    });
  }

  setCursor(hasCursor: boolean): void {
    this.hasCursor = hasCursor;
    this.emit();
  }

  /** A move that is made in a replay opens a variation. */
  targetAt(ply: number, position = this.match.positionAt(ply)): MoveTarget | undefined {
    if (this.puzzle) return this.puzzle.targetAt(ply);
    if (position.outcome) return undefined;
    const play = (move: Move): Result => {
      const legal = position.play(move);
      if (!legal.ok) return legal;
      this.setCursor(false);
      this.actions.openVariation([...this.movesUpTo(ply), { move, by: 'person' }], 'human');
      return OK;
    };
    return { seat: position.turn, position, readiness: OK, canWait: false, play };
  }

  /** Starts a game against the engine from the position after this many plies. */
  playOnFrom(ply: number): Result {
    if (this.match.positionAt(ply).outcome) return fail(`${gameOver.reason} here: step back first`);
    this.actions.openVariation(this.movesUpTo(ply), 'engine');
    return OK;
  }

  /** Writes the moves to a new file in the working folder, and gives its path. */
  exportMoves(): Result<string> {
    const path = resolve(`${this.match.game}-${uniqueName()}.txt`);
    try {
      writeFileSync(path, formatMoveList(this.match.history()), { flag: 'wx' });
      return ok(path);
    } catch (error) {
      return fail(`the moves cannot be exported: ${errorMessage(error)}`);
    }
  }

  close(): void {
    this.searches.abort();
    this.puzzle?.close();
  }

  private movesUpTo(ply: number): Ply[] {
    return this.match.plies.slice(0, ply).map(({ move, by }) => ({ move, by }));
  }
}
