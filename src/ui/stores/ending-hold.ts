import type { Match } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { hasScores, ownSeats } from './session-queries.ts';

/** How long a person's fingers may go on with what they were doing, after the screen has changed under them. */
const LATE_KEYS_MS = 1000;

/** Keeps the end of the person's game on screen until they go on, and keeps their next game waiting if it can wait. */
export class EndingHold {
  /** The finished match that stays on screen. */
  match: Match | undefined;
  private lateKeys: { readonly until: number; readonly keys: readonly string[] | 'all' } | undefined;

  constructor(private readonly session: Session) {}

  /** What going on leads to, for the key bar. Undefined if nothing is held, or nothing comes after it. */
  get next(): string | undefined {
    const { session, match } = this;
    if (!match) return undefined;
    if (session.lifetime.isOver) return hasScores(session) ? 'final scores' : undefined;
    if (this.nextMatch) return 'next game';
    return session.layout === 'many' ? 'go on' : undefined;
  }

  /** The person's game that has begun behind the one that is held. */
  get nextMatch(): Match | undefined {
    const { session } = this;
    const isNext = (match: Match) => {
      const seats = ownSeats(session, match);
      return match.traits.isBattle ? seats.some((seat) => seat.isPlayedByPerson) : seats.length > 0;
    };
    return [...session.matches].find((match) => !match.result && isNext(match));
  }

  set(match: Match | undefined): void {
    this.match = match;
    this.session.pause.set(match !== undefined);
  }

  /** Whether the person would lose time or points in this other match while the ending stays. */
  mustYieldTo(match: Match): boolean {
    const isPressed = (seat: SeatController) =>
      match.cheat ||
      match.clocks[seat.seat]?.since !== undefined ||
      (match.traits.mayHaveHiddenClock && seat.checkCanMove().ok);
    return (
      !match.result && this.session.seats.of(match).some((seat) => seat.isPlayedByPerson && isPressed(seat))
    );
  }

  dropLateKeys(keys: readonly string[] | 'all'): void {
    this.lateKeys = { until: performance.now() + LATE_KEYS_MS, keys };
  }

  isLate(key: string): boolean {
    const late = this.lateKeys;
    return !!late && performance.now() < late.until && (late.keys === 'all' || late.keys.includes(key));
  }
}
