import { Deadline } from '../common/deadline.ts';
import type { Seat } from '../games/rules.ts';
import { newClock } from '../match/clock.ts';
import type { Match } from '../match/match.ts';

export interface TimeLimit {
  readonly moveMs: number;
  /** How long a player may go on after its clock has run out. */
  readonly overtimeMs: number;
}

/** The time for one move at a time. It keeps the match's clocks up to date, and says when a move is overdue. */
export class TurnClock {
  private turn: { readonly seat: Seat; readonly limit: TimeLimit } | undefined;
  /** What the turn has left, while its clock is held. */
  private heldMs: number | undefined;
  private readonly holds = { first: 0, second: 0 };
  private readonly deadline = new Deadline(
    () => this.turn && this.onOverdue(this.turn.seat),
    (leftMs) => this.show(leftMs - (this.turn?.limit.overtimeMs ?? 0)),
  );

  constructor(
    private readonly match: Match,
    private readonly onOverdue: (seat: Seat) => void,
  ) {}

  /** Absent if the turn has no limit. */
  get leftMs(): number | undefined {
    return this.turn && (this.heldMs ?? this.deadline.leftMs - this.turn.limit.overtimeMs);
  }

  /** Shows a full clock that stands still, or none. */
  reset(seat: Seat, limit: TimeLimit | undefined): void {
    this.match.setClock(seat, limit && newClock(limit.moveMs));
  }

  start(seat: Seat, limit: TimeLimit | undefined): void {
    this.turn = limit && { seat, limit };
    if (limit) this.runOrHold(limit.moveMs);
    else this.stop();
  }

  /** The seat's time does not run until the promise resolves, whether its turn is now or yet to come. */
  hold(seat: Seat, until: Promise<unknown>): void {
    const count = (change: number) => {
      this.holds[seat] += change;
      if (this.turn?.seat === seat) this.runOrHold(this.leftMs ?? 0);
    };
    count(1);
    void until.then(() => count(-1));
  }

  stop(): void {
    this.turn = undefined;
    this.deadline.stop();
  }

  private runOrHold(leftMs: number): void {
    if (!this.turn) return;
    const isHeld = this.holds[this.turn.seat] > 0;
    this.heldMs = isHeld ? leftMs : undefined;
    if (isHeld) this.deadline.stop();
    else this.deadline.start(leftMs + this.turn.limit.overtimeMs);
    this.show(leftMs);
  }

  private show(leftMs: number): void {
    if (!this.turn) return;
    const since = this.heldMs === undefined ? performance.now() : undefined;
    this.match.setClock(this.turn.seat, { leftMs, fullMs: this.turn.limit.moveMs, since });
  }
}
