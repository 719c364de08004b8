import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorMessage } from '../../common/errors.ts';
import { Observable } from '../../common/observable.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import { formatMoveList } from '../../games/move-list.ts';
import { gameOver, type Move } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { Review } from '../../match/review.ts';
import { uniqueName } from '../../records/folders.ts';
import type { MoveTarget } from './move-target.ts';

/** Opens a local game that starts with these moves. */
export type OpenVariation = (opening: readonly Ply[], vs: 'engine' | 'human') => void;

/** What can be done with a past game: review it, try other moves in it, or export it. */
export class ReplayStore extends Observable {
  /** Undefined until a review is asked for. */
  review: Review | undefined;
  private readonly reviewTask = new AbortController();

  constructor(
    private readonly match: Match,
    private readonly pool: EnginePool,
    private readonly openVariation: OpenVariation,
  ) {
    super();
  }

  startReview(timeMs?: number): void {
    this.review = new Review(this.match);
    this.review.subscribe(() => this.emit());
    void this.review.run(this.pool, this.reviewTask.signal, timeMs);
    this.emit();
  }

  /** A move that is made in a replay opens a variation. */
  targetAt(ply: number, position = this.match.positionAt(ply)): MoveTarget | undefined {
    if (position.outcome) return undefined;
    const play = (move: Move): Result => {
      const legal = position.play(move);
      if (!legal.ok) return legal;
      this.openVariation([...this.movesUpTo(ply), { move, by: 'person' }], 'human');
      return OK;
    };
    return { seat: position.turn, position, readiness: OK, canWait: false, play };
  }

  /** Starts a game against the engine from the position after this many plies. */
  playOnFrom(ply: number): Result {
    if (this.match.positionAt(ply).outcome) return fail(`${gameOver.reason} here: step back first`);
    this.openVariation(this.movesUpTo(ply), 'engine');
    return OK;
  }

  /** Writes the moves to a new file in the working folder, and gives its path. */
  exportMoves(): Result<string> {
    const { game, moves } = this.match;
    const path = resolve(`${game}-${uniqueName()}.txt`);
    try {
      writeFileSync(path, formatMoveList(game, moves), { flag: 'wx' });
      return ok(path);
    } catch (error) {
      return fail(`the moves cannot be exported: ${errorMessage(error)}`);
    }
  }

  close(): void {
    this.reviewTask.abort();
  }

  private movesUpTo(ply: number): Ply[] {
    return this.match.plies.slice(0, ply).map(({ move, by }) => ({ move, by }));
  }
}
