import { Observable } from '../../common/observable.ts';
import type { Result } from '../../common/result.ts';
import { type Puzzle, puzzlesOf } from '../../review/puzzle.ts';
import type { Review } from '../../review/review.ts';
import type { PuzzleResult } from './puzzle-store.ts';

/** No further game is reviewed once there are this many puzzles. */
const ENOUGH_PUZZLES = 8;

/** A game in which to look for slips. */
export interface PuzzleSource {
  readonly review: Review;
  /** Resolves when the review is over. It starts the review, unless that is running already. */
  finish(signal: AbortSignal): Promise<Result>;
}

/** A round of puzzles: the search for them, and then the result of each. */
export class PuzzleRound extends Observable {
  phase: 'looking' | 'playing' | 'over' = 'looking';
  readonly puzzles: Puzzle[] = [];
  readonly results: PuzzleResult[] = [];
  /** The index of the source that is being reviewed. */
  current = 0;
  /** Why the search stopped, if the engine failed. */
  failure: string | undefined;
  private readonly search = new AbortController();

  constructor(readonly sources: readonly PuzzleSource[]) {
    super();
  }

  /** Resolves when there are enough puzzles, no game is left, or `stopLooking` is called. */
  async look(): Promise<void> {
    const { signal } = this.search;
    const stopped = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    for (const [index, { review, finish }] of this.sources.entries()) {
      if (signal.aborted || this.failure || this.puzzles.length >= ENOUGH_PUZZLES) break;
      this.current = index;
      const unsubscribe = review.subscribe(() => this.emit());
      const result = await Promise.race([finish(signal), stopped]);
      unsubscribe();
      if (result && !result.ok) this.failure = result.reason;
      this.puzzles.push(...this.newPuzzlesOf(review));
    }
    this.setPhase(this.puzzles.length > 0 && !this.failure ? 'playing' : 'over');
  }

  /** How many puzzles there would be if the search stopped now. */
  get foundSoFar(): number {
    const review = this.sources[this.current]?.review;
    return this.puzzles.length + (review ? this.newPuzzlesOf(review).length : 0);
  }

  stopLooking(): void {
    this.search.abort();
  }

  setPhase(phase: PuzzleRound['phase']): void {
    this.phase = phase;
    this.emit();
  }

  /** A continued game repeats the moves of the one before it, and a person may repeat a mistake. */
  private newPuzzlesOf(review: Review): Puzzle[] {
    const keyOf = ({ played }: Puzzle) => String(played.position);
    const known = new Set(this.puzzles.map(keyOf));
    return puzzlesOf(review).filter((puzzle) => !known.has(keyOf(puzzle)));
  }
}
