export interface TimeControl {
  readonly startMs: number;
  readonly incrementMs: number;
}

export interface Clock {
  /** The time that was left at `since`, or that is left now if the clock is stopped. */
  readonly leftMs: number;
  /** The time that it started with. */
  readonly fullMs: number;
  /** The `performance.now()` at which it last started; absent while it is stopped. */
  readonly since?: number;
}

export const newClock = (fullMs: number): Clock => ({ leftMs: fullMs, fullMs });

export const timeLeft = ({ leftMs, since }: Clock): number =>
  since === undefined ? leftMs : leftMs - (performance.now() - since);

export const started = (clock: Clock): Clock => ({
  ...clock,
  leftMs: timeLeft(clock),
  since: performance.now(),
});

export const stopped = (clock: Clock, addedMs = 0): Clock => ({
  leftMs: timeLeft(clock) + addedMs,
  fullMs: clock.fullMs,
});
