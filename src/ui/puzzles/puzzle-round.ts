import { Observable } from '../../common/observable.ts';
import { ok, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import type { ProgressFile } from '../../records/progress-file.ts';
import { nextPuzzle, PUZZLE_ATTEMPTS, type PuzzleResult } from '../../records/puzzle-history.ts';
import { type Puzzle, puzzlesOf } from '../../review/puzzle.ts';
import type { WinPuzzle } from '../../review/puzzle-set.ts';
import { earlierSlipTask, type PuzzleTask, slipTask, winTask } from '../../review/puzzle-task.ts';
import type { Review } from '../../review/review.ts';
import { PuzzleStore } from './puzzle-store.ts';

/** No further game is reviewed once there are this many puzzles. */
const ENOUGH_SLIPS = 8;
const PUZZLES_A_ROUND = 10;

/** Some puzzles in a row. Each result goes to the person's progress. */
export abstract class PuzzleRound extends Observable {
  abstract readonly title: string;
  abstract readonly count: number;
  isOver = false;
  readonly results: PuzzleResult[] = [];
  /** Why it stopped, if the engine failed. */
  failure: string | undefined;

  constructor(
    protected readonly progress: ProgressFile,
    readonly pool: EnginePool,
  ) {
    super();
  }

  /** `show` resolves when the person goes on to the next puzzle, or leaves the round. */
  async play(show: (puzzle: PuzzleStore) => Promise<void>): Promise<void> {
    for (let place = 0; place < this.count && !this.failure; place++) {
      const task = await this.taskAt(place);
      if (task && !task.ok) this.failure = task.reason;
      if (!task?.ok) break;
      const puzzle = new PuzzleStore(task.value, { number: place + 1, count: this.count });
      await show(puzzle);
      puzzle.close();
      const { result, goesOn, wasHelped } = puzzle;
      if (goesOn || wasHelped || result !== 'skipped') {
        this.results.push(result);
        this.progress.add(PUZZLE_ATTEMPTS, { ...task.value.key, result });
      }
      if (!goesOn) break;
    }
    this.isOver = true;
    this.emit();
  }

  protected abstract taskAt(place: number): Promise<Result<PuzzleTask> | undefined>;
}

/** Proven wins that fit the person, and whatever they missed a while ago. */
export class WinRound extends PuzzleRound {
  readonly title: string;
  readonly count: number;

  /** With `isDaily`, the list has only that day's puzzle. */
  constructor(
    progress: ProgressFile,
    pool: EnginePool,
    private readonly puzzles: readonly WinPuzzle[],
    private readonly isDaily = false,
  ) {
    super(progress, pool);
    this.title = isDaily ? 'Puzzle of the day' : 'Puzzles';
    this.count = isDaily ? 1 : PUZZLES_A_ROUND;
  }

  protected async taskAt(place: number): Promise<Result<PuzzleTask> | undefined> {
    const history = this.progress.entries(PUZZLE_ATTEMPTS);
    const next = this.isDaily ? this.puzzles[0] : nextPuzzle(this.puzzles, history, place);
    return next && ('slip' in next ? earlierSlipTask(next, this.pool) : ok(winTask(next)));
  }
}

/** A game in which to look for slips. */
export interface PuzzleSource {
  readonly review: Review;
  /** Resolves when the review is over. It starts the review, unless that is running already. */
  finish(signal: AbortSignal): Promise<Result>;
}

/** The person's slips in some games, which are first looked for. */
export class SlipRound extends PuzzleRound {
  readonly title = 'Try again';
  /** The source that is being reviewed, while the search goes on. */
  current: PuzzleSource | undefined;
  private readonly puzzles: Puzzle[] = [];
  private readonly search = new AbortController();

  /** It leaves out the positions in `solved`. */
  constructor(
    progress: ProgressFile,
    pool: EnginePool,
    readonly sources: readonly PuzzleSource[],
    readonly solved: ReadonlySet<string> = new Set(),
  ) {
    super(progress, pool);
    this.current = sources[0];
  }

  /** During the search, how many there would be if it stopped now. */
  get count(): number {
    return this.puzzles.length + (this.current ? this.newPuzzlesOf(this.current.review).length : 0);
  }

  override async play(show: (puzzle: PuzzleStore) => Promise<void>): Promise<void> {
    await this.look();
    await super.play(show);
  }

  stopLooking(): void {
    this.search.abort();
  }

  protected async taskAt(place: number): Promise<Result<PuzzleTask> | undefined> {
    const puzzle = this.puzzles[place];
    return puzzle && ok(slipTask(puzzle, this.pool));
  }

  /** Resolves when there are enough puzzles, no game is left, or `stopLooking` is called. */
  private async look(): Promise<void> {
    const { signal } = this.search;
    const stopped = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    for (const source of this.sources) {
      if (signal.aborted || this.failure || this.puzzles.length >= ENOUGH_SLIPS) break;
      this.current = source;
      const unsubscribe = source.review.subscribe(() => this.emit());
      const result = await Promise.race([source.finish(signal), stopped]);
      unsubscribe();
      if (result && !result.ok) this.failure = result.reason;
      this.puzzles.push(...this.newPuzzlesOf(source.review));
    }
    this.current = undefined;
    this.emit();
  }

  /** A continued game repeats the moves of the one before it, and a person may repeat a mistake. */
  private newPuzzlesOf(review: Review): Puzzle[] {
    const keyOf = ({ played }: Puzzle) => String(played.position);
    const known = new Set(this.puzzles.map(keyOf));
    return puzzlesOf(review).filter((puzzle) => !known.has(keyOf(puzzle)) && !this.solved.has(keyOf(puzzle)));
  }
}
