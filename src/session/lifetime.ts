import { Observable } from '../common/observable.ts';
import type { Failure } from '../common/result.ts';

/** The end of a session, in two steps: its work is over, and later its sockets, files and workers are closed. */
export class Lifetime extends Observable {
  isOver = false;
  failure: Failure | undefined;
  /** `close` has been called. */
  isClosed = false;
  /** Resolves when the work is done or has failed. A server's work is never done. */
  readonly over: Promise<void>;
  private resolveOver = (): void => {};
  private readonly cleanups: (() => unknown)[] = [];
  private readonly stops: (() => void)[] = [];
  private closing: Promise<void> = Promise.resolve();

  constructor() {
    super();
    this.over = new Promise((resolve) => {
      this.resolveOver = resolve;
    });
  }

  /** Only the first call counts. With a failure, the command reports it and exits with an error. */
  end(failure?: Failure): void {
    if (this.isOver) return;
    this.isOver = true;
    this.failure = failure;
    this.emit();
    this.resolveOver();
  }

  /** Cleanups run in reverse order, one after another, and may be asynchronous. */
  onClose(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  /** Runs as closing begins, before any cleanup. Stop games here, or closing a bot would lose it its game. */
  onStop(stop: () => void): void {
    this.stops.push(stop);
  }

  /** Runs each cleanup once, however often it is called. One that throws does not stop the others. */
  close(): Promise<void> {
    this.isClosed = true;
    for (const stop of this.stops.splice(0)) stop();
    this.closing = this.closing.then(() => this.runCleanups());
    return this.closing;
  }

  private async runCleanups(): Promise<void> {
    const cleanup = this.cleanups.pop();
    if (!cleanup) return;
    try {
      await cleanup();
    } finally {
      await this.runCleanups();
    }
  }
}
