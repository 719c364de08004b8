import { setImmediate as nextEventLoopTurn } from 'node:timers/promises';
import { sleepUnlessAborted } from '../../../common/abort.ts';
import type { Result } from '../../../common/result.ts';

/** How long the stream must be quiet before we move. */
export interface QuietTimes {
  /** After the greeting (the `youAre` event), when the first move is ours. */
  readonly openingMs: number;
  /** After a move by the Arena. */
  readonly moveMs: number;
}

export const DEFAULT_QUIET_TIMES: QuietTimes = { openingMs: 450, moveMs: 200 };
const OPENING_PINGS = 3;
/** The most that a slow Arena adds to one wait. It is less than the 2 s that the clock gains with each move. */
const MAX_LATENCY_MS = 1000;

/**
 * Delays our move until the stream has been quiet for a while. When the Arena cheats by moving out of turn, that
 * move comes just after the previous event, and a move of ours in between would forfeit the battle. The wait runs
 * while the player thinks, and grows with the Arena's latency.
 */
export class QuietPeriod {
  private elapsed: Promise<unknown> = Promise.resolve();
  private latencyMs = 0;

  /** The signal ends every wait. */
  constructor(
    private readonly times: QuietTimes,
    private readonly signal: AbortSignal,
  ) {}

  async measureLatency<T>(request: Promise<Result<T>>): Promise<Result<T>> {
    const sentAt = performance.now();
    const response = await request;
    if (response.ok) this.latencyMs = Math.min(MAX_LATENCY_MS, performance.now() - sentAt);
    return response;
  }

  /** A blocked server is quiet too, so this wait is split up by pings that the Arena must answer. */
  startAfterGreeting(ping: () => Promise<Result<unknown>>): void {
    this.elapsed = this.sleepBetweenPings(ping);
  }

  startAfterMove(): void {
    this.elapsed = this.sleep(this.times.moveMs);
  }

  /** Resolves when it is safe to move. */
  async wait(): Promise<void> {
    await this.elapsed;
    // Node runs timers before it reads sockets. If this process stalled, a cheat may still be waiting to be read.
    await nextEventLoopTurn();
  }

  private async sleepBetweenPings(ping: () => Promise<Result<unknown>>): Promise<void> {
    const { openingMs } = this.times;
    for (let count = 0; count < OPENING_PINGS; count++) {
      if (!(await this.sleep(openingMs / OPENING_PINGS))) return;
      if ((await this.measureLatency(ping())).ok) continue;
      // An Arena that does not answer pings gets the whole wait in one piece.
      await this.sleep(openingMs);
      return;
    }
  }

  private sleep(ms: number): Promise<boolean> {
    return sleepUnlessAborted(ms + this.latencyMs, this.signal);
  }
}
