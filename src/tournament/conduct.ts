import { roundTo, sum } from '../common/numbers.ts';
import { otherSeat, SEATS, type Seat } from '../games/rules.ts';
import { type ForfeitCause, hasForfeited, type MatchResult } from '../match/causes.ts';
import type { Clock } from '../match/clock.ts';
import { readForfeit } from '../match/legacy.ts';
import type { Match } from '../match/match.ts';
import type { Standing } from '../session/summaries.ts';
import type { Entrant, JournalResult } from './journal-format.ts';

/** How long one player took over some moves. */
interface MoveTimes {
  readonly moves: number;
  readonly totalMs: number;
  readonly worstMs: number;
}

const NO_TIMES: MoveTimes = { moves: 0, totalMs: 0, worstMs: 0 };

const addTimes = (a: MoveTimes, b: MoveTimes): MoveTimes => ({
  moves: a.moves + b.moves,
  totalMs: a.totalMs + b.totalMs,
  worstMs: Math.max(a.worstMs, b.worstMs),
});

export const lateSeatOf = ({ forfeit }: Pick<MatchResult, 'forfeit'>): Seat | undefined =>
  forfeit?.cause === 'time' && forfeit.seat !== 'both' ? forfeit.seat : undefined;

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

interface ConductTotals {
  readonly forfeits: Partial<Record<ForfeitCause, number>>;
  times: MoveTimes;
  refusedAnswers: number;
  peakMb: number;
  /** The opponent is an index into the entrants. */
  readonly helped: { readonly opponent: number; readonly game: number }[];
}

/** Each player's forfeits, refused answers, times, peak memory and games with a person's help. */
export class ConductTable {
  forfeitedGames = 0;
  /** The games that a player began, and forfeited before it had made a move. */
  forfeitsBeforeMoving = 0;
  private readonly totals: ConductTotals[] = [];

  add(result: JournalResult): void {
    const forfeit = readForfeit(result);
    if (forfeit) this.forfeitedGames++;
    for (const seat of SEATS) {
      const totals = this.totalsOf(result[seat]);
      if (forfeit && hasForfeited(forfeit, seat))
        totals.forfeits[forfeit.cause] = (totals.forfeits[forfeit.cause] ?? 0) + 1;
      // A move that ran out of time is timed too.
      if (
        forfeit?.seat === seat &&
        forfeit.cause !== 'absent' &&
        result.times?.[seat].moves === (forfeit.cause === 'time' ? 1 : 0)
      )
        this.forfeitsBeforeMoving++;
      if (result.times) totals.times = addTimes(totals.times, result.times[seat]);
      totals.peakMb = Math.max(totals.peakMb, result.peakMb?.[seat] ?? 0);
      totals.refusedAnswers += result.refusedAnswers?.[seat] ?? 0;
      if (result.helped?.includes(seat))
        totals.helped.push({ opponent: result[otherSeat(seat)], game: result.game });
    }
  }

  of(
    player: number,
    entrants: readonly Entrant[],
  ): Pick<Standing, 'forfeits' | 'helped' | 'helpedGames' | 'conduct'> {
    const { forfeits, times, helped, refusedAnswers, peakMb } = this.totalsOf(player);
    const timing = times.moves > 0 && {
      meanMs: roundTo(1, times.totalMs / times.moves),
      worstMs: times.worstMs,
    };
    const helpedGames = helped.map(({ opponent, game }) => ({
      opponent: entrants[opponent]?.name ?? '',
      game,
    }));
    return {
      forfeits: sum(Object.values(forfeits)),
      ...(helped.length > 0 && { helped: helped.length, helpedGames }),
      conduct: {
        forfeits: { ...forfeits },
        ...timing,
        ...(refusedAnswers > 0 && { refusedAnswers }),
        ...(peakMb > 0 && { peakMb }),
      },
    };
  }

  peakMbOf(player: number): number {
    return this.totalsOf(player).peakMb;
  }

  private totalsOf(player: number): ConductTotals {
    this.totals[player] ??= { forfeits: {}, times: NO_TIMES, refusedAnswers: 0, peakMb: 0, helped: [] };
    return this.totals[player];
  }
}
