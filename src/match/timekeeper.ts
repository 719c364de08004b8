import { Deadline } from '../common/deadline.ts';
import type { Seat } from '../games/rules.ts';
import type { Match } from './match.ts';

/** A seat's time: for the whole game if it has an increment, even of 0, and otherwise for each move. */
export interface TimeLimit {
  readonly startMs: number;
  readonly incrementMs?: number;
  /** How long a player may go on after its clock has run out. */
  readonly overtimeMs?: number;
}

/** Runs the clock of one seat at a time. It keeps the match's clocks up to date, and says when a move is overdue. */
export class Timekeeper {
  private turn: { readonly seat: Seat; readonly fullMs: number; readonly overtimeMs: number } | undefined;
  /** What the turn has left, while its clock is held. */
  private heldMs: number | undefined;
  private readonly holds = { first: 0, second: 0 };
  private readonly deadline = new Deadline(
    () => this.turn && this.onOverdue(this.turn.seat),
    (leftMs) => this.show(leftMs - (this.turn?.overtimeMs ?? 0)),
  );

  constructor(
    private readonly match: Match,
    private readonly limitOf: (seat: Seat) => TimeLimit | undefined,
    private readonly onOverdue: (seat: Seat) => void,
  ) {}

  /** Undefined if the seat has no limit. */
  leftMs(seat: Seat): number | undefined {
    if (this.turn?.seat === seat) return this.heldMs ?? this.deadline.leftMs - this.turn.overtimeMs;
    const limit = this.limitOf(seat);
    return limit && this.timeForTurn(seat, limit);
  }

  /** Shows the time that the seat will have for its next turn, standing still. */
  reset(seat: Seat): void {
    const limit = this.limitOf(seat);
    this.match.setClock(seat, limit && { leftMs: this.timeForTurn(seat, limit), fullMs: limit.startMs });
  }

  /** Starts the seat's turn, or starts it again. */
  start(seat: Seat): void {
    const limit = this.limitOf(seat);
    this.turn = limit && { seat, fullMs: limit.startMs, overtimeMs: limit.overtimeMs ?? 0 };
    if (limit) this.runOrHold(this.timeForTurn(seat, limit));
    else this.stop();
  }

  /** The seat's time does not run until the promise resolves, whether its turn is now or yet to come. */
  hold(seat: Seat, until: Promise<unknown>): void {
    const count = (change: number) => {
      this.holds[seat] += change;
      if (this.turn?.seat === seat) this.runOrHold(this.leftMs(seat) ?? 0);
    };
    count(1);
    void until.then(() => count(-1));
  }

  stop(): void {
    this.turn = undefined;
    this.deadline.stop();
  }

  /** A game's time is worked out from its moves, so after an undo, or when it is continued, it is what it was then. */
  private timeForTurn(seat: Seat, { startMs, incrementMs }: TimeLimit): number {
    if (incrementMs === undefined) return startMs;
    const { match } = this;
    const last = match.plies.findLast(
      ({ clockMs }, ply) => clockMs !== undefined && match.turnAt(ply) === seat,
    );
    return last?.clockMs === undefined ? startMs : last.clockMs + incrementMs;
  }

  private runOrHold(leftMs: number): void {
    if (!this.turn) return;
    const isHeld = this.holds[this.turn.seat] > 0;
    this.heldMs = isHeld ? leftMs : undefined;
    if (isHeld) this.deadline.stop();
    else this.deadline.start(leftMs + this.turn.overtimeMs);
    this.show(leftMs);
  }

  private show(leftMs: number): void {
    if (!this.turn) return;
    const since = this.heldMs === undefined ? performance.now() : undefined;
    this.match.setClock(this.turn.seat, { leftMs, fullMs: this.turn.fullMs, since });
  }
}
