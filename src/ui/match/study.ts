import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorMessage } from '../../common/errors.ts';
import { formatMoveList } from '../../games/move-list.ts';
import { gameOver, type Move } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { Review } from '../../match/review.ts';
import { uniqueName } from '../../records/folders.ts';
import type { Binding } from '../screen.ts';
import type { Stage } from '../stage.ts';
import type { Hand } from './hand.ts';
import type { Timeline } from './timeline.ts';

/** Opens a local game that starts with these moves. */
export type Branch = (opening: readonly Ply[], vs: 'engine' | 'human') => void;

/** What can be done with a past game: review it, leave it for another line, or export it. */
export class Study {
  review: Review | undefined;
  private readonly task = new AbortController();

  constructor(
    private readonly match: Match,
    private readonly stage: Stage,
    private readonly branch: Branch,
  ) {}

  startReview(timeMs?: number): void {
    this.review = new Review(this.match);
    this.review.subscribe(this.stage.shell.changed);
    void this.review.run(this.stage.pool, this.task.signal, timeMs);
  }

  /** Any move made here starts a variation. */
  handAt(ply: number): Hand | undefined {
    const position = this.match.positionAt(ply);
    const play = (move: Move) => {
      const tried = position.play(move);
      if (!tried.ok) return tried.reason;
      this.branch([...this.opening(ply), { move, by: 'person' }], 'human');
      return undefined;
    };
    return position.outcome
      ? undefined
      : { seat: position.turn, position, hold: undefined, canWait: false, play };
  }

  bindings(timeline: Timeline): Binding[] {
    const { review, match, stage } = this;
    const ply = timeline.shownOf(match.plies.length);
    const toSlip = (key: string) => {
      const slips = review?.slips ?? [];
      const next =
        key === 'n'
          ? (slips.find((slip) => slip >= ply) ?? slips[0])
          : (slips.findLast((slip) => slip < ply - 1) ?? slips.at(-1));
      if (next === undefined) stage.shell.say({ text: 'the review has found no mistakes' });
      else timeline.seek(next + 1);
    };
    const playOn = () =>
      match.positionAt(ply).outcome
        ? stage.shell.refuse(`${gameOver.reason} here: step back first`)
        : this.branch(this.opening(ply), 'engine');
    return [
      review
        ? { keys: ['n', 'N'], label: 'next mistake', run: toSlip }
        : { keys: ['R'], label: 'review', run: () => this.startReview() },
      { keys: ['P'], label: 'play on', run: playOn },
      { keys: ['x'], label: 'export', run: () => this.export() },
    ];
  }

  close(): void {
    this.task.abort();
  }

  private opening(ply: number): Ply[] {
    return this.match.plies.slice(0, ply).map(({ move, by }) => ({ move, by }));
  }

  private export(): void {
    const { match, stage } = this;
    const path = resolve(`${match.game}-${uniqueName()}.txt`);
    try {
      writeFileSync(path, formatMoveList(match.game, match.moves), { flag: 'wx' });
      stage.shell.say({ text: `the moves are in ${path}`, tone: 'good' });
    } catch (error) {
      stage.shell.refuse(`the moves cannot be exported: ${errorMessage(error)}`);
    }
  }
}
