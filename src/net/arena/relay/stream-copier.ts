import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { RawStreamListener } from '../client/battle-stream.ts';
import { MAX_BODY_BYTES } from '../http-client.ts';
import type { RouteContext } from '../http-server.ts';
import { KEEP_ALIVE_COMMENT, KEEP_ALIVE_HEADER } from '../protocol.ts';
import { endToEndHeaders } from './headers.ts';

/** Everything up to the next empty line. */
const EVENT = /^[\s\S]*?(?:\r\n|\n|\r(?!\n))(?:\r\n|\n|\r)/;
const NO_PART_OF_AN_EVENT = /^(?:[\r\n]|:[^\r\n]*[\r\n])+$/;

/** Copies the Arena's stream to a bot byte for byte, in one write an event, as both Arenas send it. */
export class StreamCopier implements RawStreamListener {
  hasBegun = false;
  isClosed = false;
  /** The start of an event whose end has not come yet, with one character a byte. */
  private rest = '';

  /** `onClose` is told whether the bot closed the stream, and not the Arena. */
  constructor(
    private readonly context: RouteContext,
    onClose: (wasByBot: boolean) => void,
  ) {
    context.env.outgoing.on('close', () => {
      const wasByBot = !this.isClosed;
      this.isClosed = true;
      onClose(wasByBot);
    });
  }

  /** For a stream that nobody else reads, so it is closed with the bot's. */
  copy(stream: IncomingMessage): void {
    this.onOpen(stream.headers);
    stream.on('data', (chunk: Buffer) => this.onBytes(chunk)).on('close', () => this.onEnd(!stream.complete));
    if (this.isClosed) stream.destroy();
    else this.context.env.outgoing.on('close', () => stream.destroy());
  }

  onOpen(headers: IncomingHttpHeaders): void {
    this.hasBegun = true;
    this.context.env.outgoing.writeHead(200, endToEndHeaders(headers)).flushHeaders();
  }

  onBytes(chunk: Buffer): void {
    this.rest += chunk.toString('latin1');
    if (this.rest.length > MAX_BODY_BYTES) this.flush();
    for (;;) {
      const [piece] = EVENT.exec(this.rest) ?? NO_PART_OF_AN_EVENT.exec(this.rest) ?? [];
      if (!piece) return;
      this.rest = this.rest.slice(piece.length);
      // The relay asks for these comments for its own sake, so only a bot that also asked gets them.
      if (piece !== KEEP_ALIVE_COMMENT || this.context.req.header(KEEP_ALIVE_HEADER)) this.write(piece);
    }
  }

  onEnd(wasCut = false): void {
    const { outgoing } = this.context.env;
    if (this.isClosed || !this.hasBegun) return;
    this.flush();
    this.isClosed = true;
    if (wasCut) setImmediate(() => outgoing.socket?.end());
    else outgoing.end();
  }

  private flush(): void {
    if (this.rest) this.write(this.rest);
    this.rest = '';
  }

  private write(text: string): void {
    if (!this.isClosed) this.context.env.outgoing.write(Buffer.from(text, 'latin1'));
  }
}
