import { roundTo } from '../common/numbers.ts';
import { SEATS, type Seat } from '../games/rules.ts';
import type { Clock } from '../match/clock.ts';
import type { Match } from '../match/match.ts';

/** How long one player took over some moves. */
export interface MoveTimes {
  readonly moves: number;
  readonly totalMs: number;
  readonly worstMs: number;
}

export const NO_TIMES: MoveTimes = { moves: 0, totalMs: 0, worstMs: 0 };

export const addTimes = (a: MoveTimes, b: MoveTimes): MoveTimes => ({
  moves: a.moves + b.moves,
  totalMs: a.totalMs + b.totalMs,
  worstMs: Math.max(a.worstMs, b.worstMs),
});

/** Times a match's moves by how long its clocks run. A move in parts, each with its own clock, counts once. */
export class MoveTimer {
  private readonly times: Record<Seat, MoveTimes> = { first: NO_TIMES, second: NO_TIMES };
  /** The match's clocks at their last change. A mover's clock still runs there for a moment after its move. */
  private readonly seen: Partial<Record<Seat, Clock>> = {};
  private readonly running: Partial<Record<Seat, Clock>> = {};
  /** The time so far of each seat's move that is under way, if its clock has run. */
  private readonly spentMs: Partial<Record<Seat, number>> = {};

  constructor(match: Match) {
    match.subscribe((event) => {
      if (event.type === 'move') this.endMove(event.seat);
      if (event.type !== 'clock') return;
      for (const seat of SEATS) {
        if (this.seen[seat] === match.clocks[seat]) continue;
        this.seen[seat] = match.clocks[seat];
        this.stopClock(seat, match.clocks[seat]);
        this.running[seat] = match.clocks[seat];
      }
    });
  }

  /** `lateSeat` ran out of time, so its unfinished move counts too. */
  finish(lateSeat?: Seat): Record<Seat, MoveTimes> {
    if (lateSeat) this.endMove(lateSeat);
    const of = (seat: Seat): MoveTimes => {
      const { moves, totalMs, worstMs } = this.times[seat];
      return { moves, totalMs: roundTo(1, totalMs), worstMs: roundTo(1, worstMs) };
    };
    return { first: of('first'), second: of('second') };
  }

  private stopClock(seat: Seat, next?: Clock): void {
    const clock = this.running[seat];
    this.running[seat] = undefined;
    if (clock?.since === undefined) return;
    // A clock that goes on from where this one was says itself what was spent, which leaves out our own stalls.
    const goesOn = next && next.leftMs !== next.fullMs;
    const ms = goesOn ? Math.max(0, clock.leftMs - next.leftMs) : performance.now() - clock.since;
    this.spentMs[seat] = (this.spentMs[seat] ?? 0) + ms;
  }

  private endMove(seat: Seat): void {
    this.stopClock(seat);
    const ms = this.spentMs[seat];
    this.spentMs[seat] = undefined;
    if (ms !== undefined)
      this.times[seat] = addTimes(this.times[seat], { moves: 1, totalMs: ms, worstMs: ms });
  }
}
