import type { Socket } from 'node:net';
import { closedLine } from '../protocol.ts';
import { Deadline } from './deadline.ts';
import { LineReader, MAX_LINE_BYTES } from './line-reader.ts';

/** To one question, be it a name or a move. */
export const MAX_REFUSALS = 1000;

const MAX_UNSENT_BYTES = 256 * 1024;
/** No honest bot sends this much at once. One that does is not read for a moment, so that the others are. */
const FLOOD_BYTES = 4096;
const FLOOD_REST_MS = 20;
const STRAY_LINES_SHOWN = 8;
const STRAY_SILENCE_MS = 20;
/** Closing a socket with unread input resets it, and the bot could lose our last line. */
const LINGER_MS = 2000;

/** What the host is waiting to hear from a bot. */
export interface Expectation {
  /** The silence after which text with no line end counts as a line. */
  readonly silenceMs: number;
  /** Text that no silence completes. */
  isPartial(text: string): boolean;
  hear(text: string): void;
}

/** One bot's socket, as lines and within the limits. Nothing that the bot does makes it throw. */
export class Connection {
  /** Text that nobody asked for. */
  onStray: (text: string) => void = () => {};
  /** Called once, and never from within a call to this connection. `fault` is why the host closed it. */
  onGone: (fault?: string) => void = () => {};
  readonly closed: Promise<void>;
  private isOpen = true;
  private expectation: Expectation | undefined;
  private readonly reader = new LineReader();
  private readonly silence = new Deadline(() => this.hearUnended());

  constructor(private readonly socket: Socket) {
    socket.on('data', (chunk) => this.read(chunk));
    socket.on('end', () => this.end(''));
    socket.on('error', () => this.leave());
    this.closed = new Promise((resolve) => socket.on('close', () => resolve()));
  }

  /** Whatever has come so far was not sent in answer to this. */
  expect(expectation: Expectation | undefined): void {
    this.expectation = undefined;
    if (this.reader.hasRest) this.hearUnended();
    this.expectation = expectation;
  }

  send(lines: string): void {
    if (!this.isOpen) return;
    this.socket.write(lines);
    if (this.socket.writableLength > MAX_UNSENT_BYTES) this.dismiss('too many messages were left unread');
  }

  /** Closes with a reason. */
  dismiss(reason: string): void {
    this.end(closedLine(reason), reason);
  }

  end(lastLine: string, fault?: string): void {
    if (!this.isOpen) return;
    this.leave(fault);
    this.socket.end(lastLine);
    const linger = setTimeout(() => this.socket.destroy(), LINGER_MS);
    void this.closed.then(() => clearTimeout(linger));
  }

  private leave(fault?: string): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.silence.stop();
    queueMicrotask(() => this.onGone(fault));
  }

  private read(chunk: Buffer): void {
    if (chunk.length >= FLOOD_BYTES) {
      this.socket.pause();
      setTimeout(() => this.socket.resume(), FLOOD_REST_MS);
    }
    if (!this.isOpen) return;
    let strays = 0;
    const fits = this.reader.read(chunk, (text) => {
      if (!this.expectation) strays++;
      this.hear(text);
      return this.isOpen && strays < STRAY_LINES_SHOWN;
    });
    if (!fits) this.dismiss(`a line was longer than ${MAX_LINE_BYTES} bytes`);
    else if (this.isOpen && this.reader.hasRest)
      this.silence.start(this.expectation?.silenceMs ?? STRAY_SILENCE_MS);
  }

  private hearUnended(): void {
    if (this.expectation?.isPartial(this.reader.rest)) return;
    const text = this.reader.takeRest();
    if (text) this.hear(text);
  }

  private hear(text: string): void {
    if (this.expectation) this.expectation.hear(text);
    else this.onStray(text);
  }
}
