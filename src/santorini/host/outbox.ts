import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

/** A bot that lets more messages pile up is not waiting for them, so they are all sent at once. */
const MAX_QUEUED = 8;
/** How much longer than the gap the host waits for a bot that is known not to have read its last message. */
const MAX_UNREAD_MS = 1000;
const UNREAD_CHECK_MS = 10;

interface OutboxSocket {
  write(line: string): void;
  hasUnread(sentAt: number): Promise<boolean>;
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

  private waitForGap(waitedMs = 0): void {
    const { gapMs, sentAt = 0 } = this;
    clearTimeout(this.timer);
    const timer = setTimeout(
      async () => {
        const isUnread = this.isReading && (await this.socket.hasUnread(sentAt));
        if (timer !== this.timer) return;
        if (isUnread && waitedMs < MAX_UNREAD_MS) return this.waitForGap(waitedMs + UNREAD_CHECK_MS);
        if (isUnread) this.isReading = false;
        this.writeNext();
      },
      waitedMs > 0 ? UNREAD_CHECK_MS : Math.max(0, Math.ceil(sentAt + gapMs - performance.now())),
    );
    this.timer = timer;
  }
}

// Linux lists every socket of this machine, with the bytes that its owner has yet to read. For a bot on this machine,
// that tells exactly whether it has read a message. Elsewhere the tables are missing, and nothing counts as unread.

const TABLES = ['/proc/net/tcp', '/proc/net/tcp6'];
/** The local and the remote port of a connected socket whose receive queue is not empty. */
const UNREAD_ROW = /:([0-9A-F]{4}) [0-9A-F]+:([0-9A-F]{4}) 01 [0-9A-F]{8}:(?!0{8})/g;
/** Reading the tables takes a few milliseconds, so bots share a reading for this long. */
const SHARED_MS = 6;

let latest: { readonly startedAt: number; readonly ports: Promise<Set<string>> } | undefined;

async function readPorts(): Promise<Set<string>> {
  const tables = await Promise.all(TABLES.map((path) => readFile(path, 'latin1').catch(() => '')));
  const rows = [...tables.join('').matchAll(UNREAD_ROW)];
  return new Set(rows.map(([, local, remote]) => `${Number(`0x${local}`)} ${Number(`0x${remote}`)}`));
}

export const isOnThisMachine = ({ localAddress, remoteAddress }: Socket): boolean =>
  localAddress === remoteAddress;

/** Whether the other end of the socket is known not to have read all that was sent until `sentAt`. */
export async function hasUnreadInput(socket: Socket, sentAt: number): Promise<boolean> {
  if (process.platform !== 'linux' || !isOnThisMachine(socket)) return false;
  const now = performance.now();
  if (!latest || latest.startedAt < Math.max(sentAt, now - SHARED_MS))
    latest = { startedAt: now, ports: readPorts() };
  return (await latest.ports).has(`${socket.remotePort} ${socket.localPort}`);
}
