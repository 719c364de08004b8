import type { Socket } from 'node:net';
import { Deadline, Wait, within } from '../../common/deadline.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { unmapIPv4 } from '../../net/addresses.ts';
import { closedLine } from '../protocol.ts';
import { defaultPaceMs } from '../settings.ts';
import { Outbox } from './outbox.ts';
import { isOnThisMachine, UnreadCheck } from './unread-input.ts';

/** How many wrong answers a bot may give to one question, whether that asks for a name or a move. */
export const MAX_REFUSALS = 1000;

const MAX_UNSENT_BYTES = 256 * 1024;
/** A bot that sends this much at once is not read for a moment, so that it cannot hold up the others. */
const FLOOD_BYTES = 4096;
const FLOOD_PAUSE_MS = 20;
/** After this many unexpected lines in one chunk, the rest of the chunk is dropped unread. */
const MAX_UNEXPECTED_LINES = 8;
const UNEXPECTED_SILENCE_MS = 20;
/** How long a bot gets to close its side. Destroying a socket with unread input could lose our last line. */
const LINGER_MS = 2000;
/** The longest that a closing line waits for its gap. */
const MAX_CLOSING_GAP_MS = 250;

/** Takes a bot's messages while the host is waiting for one. */
export interface MessageHandler {
  /** Text with no line end counts as a message after this much silence. */
  readonly silenceMs: number;
  /** Whether the text is only the start of a message, so that the rest is waited for however long it takes. */
  isPartial(text: string): boolean;
  /** `raw` is the text with the blanks around it. */
  onMessage(text: string, raw: string): void;
}

/** What has passed over a connection, as far as it helps to explain a forfeit. */
interface Traffic {
  lastSent?: string;
  lastAnswer?: string;
  answers: number;
  sentSinceAnswer: number;
  gamesFinished: number;
  /** The `performance.now()` at which its last game ended, unless the bot has answered since. */
  idleSince?: number;
}

/** One bot's socket. It cuts the input into messages and enforces the limits. Nothing a bot does makes it throw. */
export class BotConnection {
  /** The name that the bot sent, which is the one that it looks for in a state. */
  name = '';
  /** The other end is a person at `santorini join`, who asked for `info` lines. */
  isPerson = false;
  isOpen = true;
  /** Takes the messages that come while there is no handler. */
  onUnexpected: (text: string) => void = () => {};
  /** Called with every chunk of input, before it is read. */
  onInput: (chunk: Buffer) => void = () => {};
  /** Called once, and never from within a call to this connection. `reason` is why the host closed it, if it did. */
  onDisconnect: (reason?: string) => void = () => {};
  readonly closed: Promise<void>;
  readonly isLocal: boolean;
  /** The IP address of the other end. */
  readonly address: string;
  readonly traffic: Traffic = { answers: 0, sentSinceAnswer: 0, gamesFinished: 0 };
  readonly lateAnswers = new LateAnswers();
  readonly outbox: Outbox;
  private handler: MessageHandler | undefined;
  /** Several answers in one chunk show only that the bot has read one message. */
  private hasNewInput = false;
  private readonly reader = new LineReader();
  private readonly silence = new Deadline(() => this.deliverUnendedLine());

  constructor(
    private readonly socket: Socket,
    paceMs?: number,
  ) {
    this.address = unmapIPv4(socket.remoteAddress ?? 'unknown');
    this.isLocal = isOnThisMachine(socket);
    const unread = new UnreadCheck(socket);
    this.outbox = new Outbox(paceMs ?? defaultPaceMs(this.isLocal), {
      write: (line) => this.write(line),
      waitForUnread: (sentAt) => unread.waitMs(sentAt),
    });
    socket.on('data', (chunk) => this.onData(chunk));
    socket.on('end', () => {
      this.markDisconnected();
      this.endSocket();
    });
    socket.on('error', () => this.markDisconnected());
    this.closed = new Promise((resolve) => socket.on('close', () => resolve()));
    void this.closed.then(() => this.outbox.flush());
  }

  /** What has come since the last line end. */
  get unendedText(): string {
    return this.reader.rest.trim();
  }

  /** Present while the bot is not ready for a new game. */
  get pendingWait(): Promise<unknown> | undefined {
    return this.lateAnswers.arrival ?? this.outbox.written;
  }

  /** Text that has come so far counts as unexpected, and never reaches the new handler. */
  setHandler(handler: MessageHandler | undefined): void {
    this.handler = undefined;
    if (this.reader.hasRest) this.deliverUnendedLine();
    this.handler = handler;
  }

  /** Gives a promise if the line has to wait for its gap. */
  send(line: string): Promise<void> | undefined {
    return this.isOpen ? this.outbox.send(line) : undefined;
  }

  /** A person's client reads whole lines, so it needs no gaps. */
  identify(name: string, isPerson: boolean): void {
    this.name = name;
    this.isPerson = isPerson;
    this.traffic.sentSinceAnswer = 0;
    if (isPerson) this.outbox.gapMs = 0;
  }

  onAnswer(text: string): void {
    const { traffic } = this;
    traffic.lastAnswer = text;
    traffic.answers++;
    traffic.sentSinceAnswer = 0;
    traffic.idleSince = undefined;
    this.markAsRead();
  }

  onGameOver(): void {
    this.traffic.gamesFinished++;
    this.traffic.idleSince = performance.now();
  }

  /** Call it for a message that replies to the last one sent. */
  markAsRead(): void {
    if (this.hasNewInput) this.outbox.onAnswer();
    this.hasNewInput = false;
  }

  /** Tells the bot why, and closes. */
  closeWithReason(reason: string): void {
    this.end(closedLine(reason), reason);
  }

  /** Sends a last line, and closes. */
  end(lastLine: string, reason?: string): void {
    if (!this.isOpen) return;
    this.markDisconnected(reason);
    const written = this.outbox.send(lastLine);
    if (!written) this.endSocket();
    else void (reason ? within(MAX_CLOSING_GAP_MS, written) : written).then(() => this.endSocket());
  }

  private write(line: string): void {
    if (!this.socket.writable) return;
    this.socket.write(line);
    if (!this.isOpen) return;
    this.traffic.lastSent = line;
    this.traffic.sentSinceAnswer++;
    if (this.socket.writableLength > MAX_UNSENT_BYTES)
      this.closeWithReason('too many messages were left unread');
  }

  private endSocket(): void {
    this.outbox.flush();
    this.socket.end();
    const linger = setTimeout(() => this.socket.destroy(), LINGER_MS);
    void this.closed.then(() => clearTimeout(linger));
  }

  private markDisconnected(reason?: string): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.silence.stop();
    queueMicrotask(() => {
      this.onDisconnect(reason);
      this.lateAnswers.clear();
    });
  }

  private onData(chunk: Buffer): void {
    if (chunk.length >= FLOOD_BYTES) {
      this.socket.pause();
      setTimeout(() => this.socket.resume(), FLOOD_PAUSE_MS);
    }
    this.hasNewInput = true;
    if (this.isOpen) this.onInput(chunk);
    if (!this.isOpen) return;
    let unexpectedLines = 0;
    const read = this.reader.read(chunk, (raw) => {
      if (!this.handler) unexpectedLines++;
      this.deliver(raw);
      return this.isOpen && unexpectedLines < MAX_UNEXPECTED_LINES;
    });
    if (!read.ok) this.closeWithReason(read.reason);
    else if (this.isOpen && this.reader.hasRest)
      this.silence.start(this.handler?.silenceMs ?? UNEXPECTED_SILENCE_MS);
  }

  private deliverUnendedLine(): void {
    if (!this.handler?.isPartial(this.unendedText)) this.deliver(this.reader.takeRest());
  }

  private deliver(raw: string): void {
    // Trimming also takes off a byte-order mark.
    const text = raw.trim();
    if (!text) return;
    if (this.handler) this.handler.onMessage(text, raw);
    else this.onUnexpected(text);
  }
}

const MAX_LINE_BYTES = 4096;

const NOTHING = Buffer.alloc(0);

/** NUL counts too, because a bot in C may send its string's terminator, and telnet sends one after CR. */
const isLineEnd = (byte: number | undefined): boolean => byte === 0x0a || byte === 0x0d || byte === 0;

/** Cuts a stream of bytes into lines. */
export class LineReader {
  private unended = NOTHING;

  /** What has come since the last line end. */
  get rest(): string {
    return this.unended.toString();
  }

  get hasRest(): boolean {
    return this.unended.length > 0;
  }

  takeRest(): string {
    const { rest } = this;
    this.unended = NOTHING;
    return rest;
  }

  /**
   * Calls `onLine` with each line that is not empty. Once that gives false, the remainder of the chunk is dropped.
   * Fails if a line is too long.
   */
  read(chunk: Buffer, onLine: (text: string) => boolean): Result {
    const bytes = this.hasRest ? Buffer.concat([this.unended, chunk]) : chunk;
    this.unended = NOTHING;
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (isLineEnd(bytes[at])) {
        const text = at > start ? bytes.toString('utf8', start, at) : '';
        start = at + 1;
        if (text && !onLine(text)) return OK;
      } else if (at - start >= MAX_LINE_BYTES) return fail(`a line was longer than ${MAX_LINE_BYTES} bytes`);
    }
    if (start < bytes.length) this.unended = Buffer.from(bytes.subarray(start));
    return OK;
  }
}

/** Counts the questions that a bot may still answer although they no longer stand, as after a loss on time. */
class LateAnswers {
  count = 0;
  private wait: Wait | undefined;
  /** A bot that never answers is waited for once, and not after every game. */
  private hasHadItsTime = false;

  /** Present while the bot's next game should wait for a late answer. */
  get arrival(): Promise<unknown> | undefined {
    return this.wait?.over;
  }

  expect(waitMs: number): void {
    this.count++;
    if (this.wait || this.hasHadItsTime || waitMs === 0) return;
    const wait = new Wait(waitMs);
    this.wait = wait;
    void wait.over.then(() => {
      if (this.wait !== wait) return;
      this.wait = undefined;
      this.hasHadItsTime = true;
    });
  }

  /** Whether the text is a late answer, which is then no longer expected. */
  take(text: string): boolean {
    if (this.count === 0 || !/\d/.test(text)) return false;
    if (--this.count === 0) this.clear();
    return true;
  }

  clear(): void {
    this.count = 0;
    this.hasHadItsTime = false;
    this.wait?.end();
    this.wait = undefined;
  }
}
