import { fail, OK, type Result } from '../../common/result.ts';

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
