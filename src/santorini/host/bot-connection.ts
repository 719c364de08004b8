import type { Socket } from 'node:net';
import { Deadline } from '../../tournament/deadline.ts';
import { closedLine } from '../protocol.ts';
import { LineReader } from './line-reader.ts';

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

/** Takes a bot's messages while the host is waiting for one. */
export interface MessageHandler {
  /** Text with no line end counts as a message after this much silence. */
  readonly silenceMs: number;
  /** Whether the text is only the start of a message, so that the rest is waited for however long it takes. */
  isPartial(text: string): boolean;
  onMessage(text: string): void;
}

/** One bot's socket. It cuts the input into messages and enforces the limits. Nothing a bot does makes it throw. */
export class BotConnection {
  /** Takes the messages that come while there is no handler. */
  onUnexpected: (text: string) => void = () => {};
  /** Called once, and never from within a call to this connection. `reason` is why the host closed it, if it did. */
  onDisconnect: (reason?: string) => void = () => {};
  readonly closed: Promise<void>;
  private isOpen = true;
  private handler: MessageHandler | undefined;
  private readonly reader = new LineReader();
  private readonly silence = new Deadline(() => this.deliverUnendedLine());

  constructor(private readonly socket: Socket) {
    socket.on('data', (chunk) => this.onData(chunk));
    socket.on('end', () => this.end(''));
    socket.on('error', () => this.markDisconnected());
    this.closed = new Promise((resolve) => socket.on('close', () => resolve()));
  }

  /** Text that has come so far counts as unexpected, and never reaches the new handler. */
  setHandler(handler: MessageHandler | undefined): void {
    this.handler = undefined;
    if (this.reader.hasRest) this.deliverUnendedLine();
    this.handler = handler;
  }

  send(lines: string): void {
    if (!this.isOpen) return;
    this.socket.write(lines);
    if (this.socket.writableLength > MAX_UNSENT_BYTES)
      this.closeWithReason('too many messages were left unread');
  }

  /** Tells the bot why, and closes. */
  closeWithReason(reason: string): void {
    this.end(closedLine(reason), reason);
  }

  /** Sends a last line, and closes. */
  end(lastLine: string, reason?: string): void {
    if (!this.isOpen) return;
    this.markDisconnected(reason);
    this.socket.end(lastLine);
    const linger = setTimeout(() => this.socket.destroy(), LINGER_MS);
    void this.closed.then(() => clearTimeout(linger));
  }

  private markDisconnected(reason?: string): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.silence.stop();
    queueMicrotask(() => this.onDisconnect(reason));
  }

  private onData(chunk: Buffer): void {
    if (chunk.length >= FLOOD_BYTES) {
      this.socket.pause();
      setTimeout(() => this.socket.resume(), FLOOD_PAUSE_MS);
    }
    if (!this.isOpen) return;
    let unexpectedLines = 0;
    const read = this.reader.read(chunk, (text) => {
      if (!this.handler) unexpectedLines++;
      this.deliver(text);
      return this.isOpen && unexpectedLines < MAX_UNEXPECTED_LINES;
    });
    if (!read.ok) this.closeWithReason(read.reason);
    else if (this.isOpen && this.reader.hasRest)
      this.silence.start(this.handler?.silenceMs ?? UNEXPECTED_SILENCE_MS);
  }

  private deliverUnendedLine(): void {
    if (this.handler?.isPartial(this.reader.rest)) return;
    const text = this.reader.takeRest();
    if (text) this.deliver(text);
  }

  private deliver(text: string): void {
    if (this.handler) this.handler.onMessage(text);
    else this.onUnexpected(text);
  }
}
