import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorMessage } from '../../common/errors.ts';
import { Observable } from '../../common/observable.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import { gameOver, type Move, type Position } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { uniqueName } from '../../records/files.ts';
import { type MoveOutput, readMoveOutput } from '../../records/move-output.ts';
import { type Path, sharedLength } from '../../records/move-tree.ts';
import { restore, type SavedGame } from '../../records/saved-game.ts';
import { extendLine } from '../../review/adviser.ts';
import { Review } from '../../review/review.ts';
import type { MoveTarget } from '../match/move-input.ts';
import type { Timeline } from '../match/timeline.ts';
import type { PuzzleSource } from '../puzzles/puzzle-round.ts';
import type { PuzzleStore } from '../puzzles/puzzle-store.ts';
import { cycled } from '../utils/lists.ts';
import { Variations } from './variations.ts';

/** A search may give a line of only one move, which would show nothing, or one that is too long to follow. */
export const LINE_PLIES = { min: 6, max: 10 };

/** The screens that a replay can open on top of itself. */
export interface ReplayActions {
  /** Opens a game against the engine that starts with these moves. */
  playOn(opening: readonly Ply[]): void;
  /** Opens the editor on a position, and gives what the person makes of it, unless they cancel. */
  edit(position: Position): Promise<SavedGame | undefined>;
  analyse(saved: SavedGame): void;
  /** Replays a puzzle's answer, which leaves the game after this many plies. */
  showLine(ply: number, line: readonly Move[]): void;
  showPuzzles(source: PuzzleSource): void;
}

/** What can be done with a past game or a position: review it, try other moves in it, or save it. */
export class ReplayStore extends Observable {
  /** Undefined until a review is asked for. */
  review: Review | undefined;
  /** Whether the person has brought up the cursor, to try a move. */
  hasCursor = false;
  /** What the game's bots printed. */
  readonly output: readonly MoveOutput[];
  private reviewedLine: Path = [];
  private reviewed: Promise<Result> = Promise.resolve(OK);
  private readonly searches = new AbortController();

  /** With a `puzzle`, the match is the game up to a slip, and moves go to the puzzle. */
  constructor(
    private readonly match: Match,
    private readonly pool: EnginePool,
    readonly actions: ReplayActions,
    readonly puzzle?: PuzzleStore,
    readonly variations = new Variations(match),
  ) {
    super();
    this.output = readMoveOutput(match.record);
    for (const store of [puzzle, variations]) store?.subscribe(() => this.emit());
  }

  get isReviewing(): boolean {
    return Boolean(this.review && !this.review.isComplete && !this.review.failure);
  }

  /** The review, while the line that it judges is shown. */
  get shownReview(): Review | undefined {
    return this.reviewedLine.at(-1) === this.variations.line.at(-1) ? this.review : undefined;
  }

  /** The plies of the slips, in the review's order. Without a review, they are those that the file had marked. */
  get slips(): number[] {
    return this.review?.slips ?? this.variations.mainLine.flatMap(({ slip }, ply) => (slip ? ply : []));
  }

  /** Reviews the shown line, and writes the slips into the tree as they are found. */
  startReview(timeMs?: number): Review {
    const { line } = this.variations;
    const review = new Review(restore(this.variations.toSavedGame()));
    this.review = review;
    this.reviewedLine = line;
    review.subscribe(() => {
      for (const [ply, node] of line.entries()) if (review.moveAt(ply)) node.slip = review.slipAt(ply);
      this.emit();
    });
    this.reviewed = review.run(this.pool, this.searches.signal, timeMs);
    this.emit();
    return review;
  }

  /** Has the engine continue the shown line until it has this many plies. */
  async extendTo(plies: number): Promise<Result> {
    const { line } = this.variations;
    const longer = restore(this.variations.toSavedGame());
    const result = await extendLine(longer, plies, this.pool, this.searches.signal);
    this.variations.add(line, longer.plies.slice(line.length));
    return result;
  }

  /** Adds the better line of the slip at this ply to the tree, and goes to its first move. */
  showBetterLine(ply: number): Promise<Result> {
    const { variations } = this;
    const moves = variations.line[ply]?.slip?.line.slice(0, LINE_PLIES.max) ?? [];
    const plies = moves.map((move): Ply => ({ move, by: 'engine' }));
    variations.show(variations.add(variations.line.slice(0, ply), plies), ply + 1);
    return this.extendTo(ply + LINE_PLIES.min);
  }

  /** Turns the person's slips into puzzles, after a review if there has been none. */
  tryAgain(): void {
    const review = this.review && !this.review.failure ? this.review : this.startReview();
    this.actions.showPuzzles({ review, finish: () => this.reviewed });
  }

  /**
   * Goes to the position before the next slip or the previous one, in the review's order. From a position between
   * slips, that is the person's nearest slip in that direction. Returns whether there is one.
   */
  goToSlip(ply: number, steps: 1 | -1): boolean {
    const { slips, variations } = this;
    const line = this.review ? this.reviewedLine : variations.mainLine;
    const from = Math.min(ply, sharedLength(variations.line, line));
    const own = (this.review?.ownSlips ?? slips).toSorted((a, b) => a - b);
    const nearest = steps > 0 ? own.find((slip) => slip > from) : own.findLast((slip) => slip < from);
    const next = slips.includes(from) ? cycled(slips, from, steps) : (nearest ?? slips[0]);
    if (next !== undefined) variations.show(line, next);
    return next !== undefined;
  }

  /** The timeline follows the tree. When a review is ready it goes to the first slip, unless the person has moved on. */
  drive(timeline: Timeline): void {
    let startedAt: number | undefined;
    this.variations.subscribe((ply) => ply !== undefined && timeline.seek(ply));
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

  /** A move that is made in a replay goes into the tree. */
  targetAt(ply: number, position = this.match.positionAt(ply)): MoveTarget | undefined {
    if (this.puzzle) return this.puzzle.targetAt(ply);
    if (position.outcome) return undefined;
    const play = (move: Move): Result => {
      const played = this.variations.play(position, move);
      if (played.ok) this.setCursor(false);
      return played;
    };
    return { seat: position.turn, position, readiness: OK, canWait: false, play };
  }

  /** Starts a game against the engine from the position after this many plies. */
  playOnFrom(ply: number): Result {
    if (this.match.positionAt(ply).outcome) return fail(`${gameOver.reason} here: step back first`);
    this.actions.playOn(this.match.plies.slice(0, ply).map(({ move, by }) => ({ move, by })));
    return OK;
  }

  /** Lets the person change a position, and opens the result on an analysis board. */
  async setUp(position: Position): Promise<void> {
    const made = await this.actions.edit(position);
    if (made) this.actions.analyse(made);
  }

  /** Writes the game with its marks and variations to a new file in the working folder, and gives its path. */
  save(): Result<string> {
    const path = resolve(`${this.match.game}-${uniqueName()}.txt`);
    try {
      writeFileSync(path, String(this.variations), { flag: 'wx' });
    } catch (error) {
      return fail(`the game cannot be saved: ${errorMessage(error)}`);
    }
    this.variations.isUnsaved = false;
    return ok(path);
  }

  /** Writes the shown line and its review to a new page in the working folder. Undefined if the replay closes first. */
  async savePage(): Promise<Result<string> | undefined> {
    const review = this.shownReview && !this.shownReview.failure ? this.shownReview : this.startReview();
    const [reviewed, { writeGamePage }] = await Promise.all([
      this.reviewed,
      import('../../net/page/files.ts'),
    ]);
    if (!reviewed.ok) return reviewed;
    if (!review.isComplete) return undefined;
    const path = resolve(`${this.match.game}-${uniqueName()}.html`);
    const written = writeGamePage(path, review, 'wx');
    return written.ok ? ok(path) : written;
  }

  close(): void {
    this.searches.abort();
    this.puzzle?.close();
  }
}
