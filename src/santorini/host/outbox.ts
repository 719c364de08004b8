/** A bot that lets more messages pile up is not waiting for them, so they are all sent at once. */
const MAX_QUEUED = 8;
/** How much longer than the gap the host waits for a bot that is known not to have read its last message. */
const MAX_UNREAD_MS = 1000;

interface OutboxSocket {
  write(line: string): void;
  /** How long to wait before asking again, unless the bot has read what was sent by then. */
  waitForUnread(sentAt: number): number | undefined;
}

/**
 * Sends a bot its messages, with a gap after each one that the bot has not answered. Many bots take one read for one
 * message, and would fail if two arrived together.
 */
export class Outbox {
  /** Present while messages are waiting. It resolves when the last of them has been written. */
  written: Promise<void> | undefined;
  private readonly queue: { readonly line: string; resolve(): void }[] = [];
  /** When the last message was written, unless the bot has answered since. */
  private sentAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** A bot that let the whole wait pass once does not get it again until it answers. */
  private isReading = true;

  /** With a gap of 0, every message is written at once. */
  constructor(
    public gapMs: number,
    private readonly socket: OutboxSocket,
  ) {}

  /** Gives a promise if the line has to wait. */
  send(line: string): Promise<void> | undefined {
    if (this.gapMs === 0 || (this.sentAt === undefined && !this.written)) {
      this.write(line);
      return undefined;
    }
    this.written = new Promise((resolve) => this.queue.push({ line, resolve }));
    if (this.queue.length > MAX_QUEUED) this.flush();
    else if (!this.timer) this.waitForGap();
    return this.written;
  }

  /** The bot has answered the last message, so the next may follow at once. */
  onAnswer(): void {
    this.sentAt = undefined;
    this.isReading = true;
    if (this.written) this.writeNext();
  }

  /** The bot was busy until now, so it has yet to read the last message. */
  restartGap(): void {
    this.sentAt = performance.now();
    this.isReading = true;
    if (this.written) this.waitForGap();
  }

  flush(): void {
    while (this.written) this.writeNext();
  }

  private write(line: string): void {
    this.socket.write(line);
    if (this.gapMs > 0) this.sentAt = performance.now();
  }

  private writeNext(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const next = this.queue.shift();
    if (this.queue.length === 0) this.written = undefined;
    if (next) this.write(next.line);
    next?.resolve();
    if (this.written) this.waitForGap();
  }

  private waitForGap(): void {
    const { gapMs, sentAt = 0 } = this;
    const gapEnd = Math.max(sentAt + gapMs, performance.now());
    const writeIfRead = () => {
      const waitMs = this.isReading ? this.socket.waitForUnread(sentAt) : undefined;
      if (waitMs !== undefined && performance.now() - gapEnd < MAX_UNREAD_MS) {
        this.timer = setTimeout(writeIfRead, waitMs);
        return;
      }
      if (waitMs !== undefined) this.isReading = false;
      this.writeNext();
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(writeIfRead, Math.max(0, Math.ceil(gapEnd - performance.now())));
  }
}
