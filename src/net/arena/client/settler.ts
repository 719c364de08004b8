import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/** How long the stream must be quiet before we move. */
export interface SettleTimes {
  /** After the greeting, where the first move is ours. */
  readonly openingMs: number;
  /** After a move of the Arena's. */
  readonly moveMs: number;
}

export const SETTLE_TIMES: SettleTimes = { openingMs: 450, moveMs: 200 };
const OPENING_PROBES = 3;
/** The most that a slow Arena adds to one wait. The clock gains 2 s a move. */
const MAX_LAG_MS = 1000;

/**
 * An out-of-turn cheat follows the event before it by a moment, and a move made in that moment loses.
 * The waits run while the player thinks, and grow with the time that the Arena takes to answer.
 */
export class Settler {
  private settled: Promise<void> = Promise.resolve();
  private lagMs = 0;

  constructor(
    private readonly times: SettleTimes,
    private readonly signal: AbortSignal,
  ) {}

  /** Times a request to the Arena. */
  async timed<T>(request: Promise<T>): Promise<T> {
    const sentAt = performance.now();
    const answer = await request;
    this.lagMs = Math.min(MAX_LAG_MS, performance.now() - sentAt);
    return answer;
  }

  /** A blocked server is quiet too, so the silence counts only between answered probes. */
  afterGreeting(probe: () => Promise<unknown>): void {
    this.wait(async () => {
      for (let round = 0; round < OPENING_PROBES; round++) {
        await this.pause(this.times.openingMs / OPENING_PROBES);
        await this.timed(probe());
      }
    });
  }

  afterMove(): void {
    this.wait(() => this.pause(this.times.moveMs));
  }

  async ready(): Promise<void> {
    await this.settled;
    // Timers run before sockets are read: after a stall of our own, a cheat may be waiting unread.
    await nextTurn();
  }

  private pause(ms: number): Promise<void> {
    return sleep(ms + this.lagMs, undefined, { signal: this.signal });
  }

  /** An Arena that answers no probe still gets its silence. Closing the battle ends every wait. */
  private wait(work: () => Promise<void>): void {
    this.settled = work()
      .catch(() => this.pause(this.times.openingMs))
      .catch(() => {});
  }
}
