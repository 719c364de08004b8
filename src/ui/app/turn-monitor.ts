import { Observable, type Unsubscribe } from '../../common/observable.ts';
import { GAMES } from '../../games/games.ts';
import { otherSeat } from '../../games/rules.ts';
import { type Clock, timeLeft } from '../../match/clock.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { Alert } from '../terminal/alerts.ts';
import { lowTimeMs, msToNextFigure } from '../utils/times.ts';

/** After a wait of this length, the person may have turned to something else. */
const DEFAULT_LONG_WAIT_MS = 5000;

/** Keeps the person's clock and any alert for them, whichever screen is shown. It emits as that clock ticks. */
export class TurnMonitor extends Observable {
  /** The person's running clock. Of several, it is the one with the least time. */
  clock: { readonly leftMs: number; readonly isLow: boolean } | undefined;
  alert: Alert | undefined;
  longWaitMs = DEFAULT_LONG_WAIT_MS;
  /** The seats in play that a person has or can take over. */
  private readonly seats = new Set<SeatController>();
  /** When the person was last left with nothing to do. Undefined while they are to move. */
  private waitingSince: number | undefined;
  private hasWaitedLong = false;
  private timer: NodeJS.Timeout | undefined;

  /** Follows the person's seats in a session, until the function that it returns is called. */
  watch(session: Session): Unsubscribe {
    let isWatched = true;
    this.waitingSince &&= performance.now();
    const unsubscribe = session.seats.subscribe((seat) => {
      if (!seat.canBeTakenOver || seat.match.traits.isLessonStep) return;
      const onChange = () => {
        if (isWatched && !seat.match.result) this.seats.add(seat);
        else this.seats.delete(seat);
        this.update();
      };
      // These subscriptions last as long as the match, so that a long-running server collects no list of them.
      seat.subscribe(onChange);
      seat.match.subscribe(({ type }) => type === 'clock' && onChange());
      onChange();
    });
    this.update();
    return () => {
      isWatched = false;
      unsubscribe();
      for (const seat of this.seats) if (session.matches.has(seat.match)) this.seats.delete(seat);
      this.update();
    };
  }

  private update(): void {
    const seats = [...this.seats].filter((seat) => seat.isPlayedByPerson);
    const toMove = seats.find((seat) => seat.checkCanMove().ok);
    if (toMove && this.waitingSince !== undefined)
      this.hasWaitedLong = performance.now() - this.waitingSince >= this.longWaitMs;
    this.waitingSince = toMove ? undefined : (this.waitingSince ?? performance.now());

    const before = [this.clock, this.alert];
    this.readClock(seats.flatMap(runningClock));
    this.alert = this.findAlert(seats, toMove);
    if ([...before, this.clock, this.alert].some(Boolean)) this.emit();
  }

  private readClock(running: readonly Clock[]): void {
    const [clock] = running.toSorted((a, b) => timeLeft(a) - timeLeft(b));
    const leftMs = clock ? timeLeft(clock) : 0;
    this.clock = clock && { leftMs, isLow: leftMs < lowTimeMs(clock) };
    clearTimeout(this.timer);
    if (leftMs > 0) this.timer = setTimeout(() => this.update(), msToNextFigure(leftMs)).unref();
  }

  private findAlert(seats: readonly SeatController[], toMove: SeatController | undefined): Alert | undefined {
    const cheated = seats.find((seat) => seat.match.cheat && seat.canFlip);
    if (cheated) return { kind: 'cheat', text: `Cheat! Flip the table in ${gameOf(cheated)}` };
    if (!toMove) return undefined;
    if (this.clock?.isLow) return { kind: 'low-time', text: `Time is short in ${gameOf(toMove)}` };
    return this.hasWaitedLong ? { kind: 'turn', text: `Your move in ${gameOf(toMove)}` } : undefined;
  }
}

function runningClock({ match, seat }: SeatController): Clock[] {
  const clock = match.clocks[seat];
  return clock?.since === undefined ? [] : [clock];
}

const gameOf = ({ match, seat }: SeatController): string =>
  `${GAMES[match.game].title} against ${match.players[otherSeat(seat)]}`;
