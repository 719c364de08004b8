import type { Input } from './input.ts';
import {
  decodeToken,
  ESC,
  INTRODUCER,
  isOpenEnded,
  keyOf,
  MAX_PASTE,
  PASTE_END,
  tokenLength,
} from './tokens.ts';

/** How long an escape waits for the rest of a sequence before it counts as the Escape key. */
export const ESCAPE_WAIT_MS = 150;
/** After this much silence, a single key ends a paste or a string sequence whose own end never came. */
export const GIVE_UP_MS = 2000;

/** Plain text with a space or a line break in one read, which may be a paste that the terminal did not mark. */
const BURST = /^(?=.+[ \r\n])[!-9;-~][ -~\t\r\n]*$/s;
/** What follows the escape in the sequences that terminals send, and that nobody types in one go. */
const SEQUENCE_TAIL = /^(?:\[[\d<=>?A-Z[]|O[\dA-Za-z]|\]\d|P[\d>!$+=]|_G)/;
const TYPED_KEY = /^[ -~\r\t\x7f]$/;
const CTRL_C = '\x03';

/**
 * Turns what a terminal sends into inputs. A sequence is read whole or dropped, however it is split into reads and
 * however late they come.
 */
export class InputParser {
  /** The bytes of an unfinished token. */
  private rest = '';
  private lastReadAt = 0;
  private lastByte = '';
  /** The last read was an escape that waited in vain. The rest of its sequence may still come. */
  private isAfterEscape = false;
  /** A character that came alone after such an escape. It is a key, unless more follows at once. */
  private suspect = '';
  private dropsNextToken = false;

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** Whether to call `flush` if nothing is read for `ESCAPE_WAIT_MS`. */
  get isWaiting(): boolean {
    return this.rest === ESC || this.suspect !== '';
  }

  push(chunk: Buffer | string): Input[] {
    const read = Buffer.from(chunk).toString('latin1');
    const bytes = this.suspect + (this.lastByte === '\r' ? read.replace(/^\n/, '') : read);
    if (this.shouldGiveUp(read)) this.clear();
    this.lastReadAt = this.now();
    this.lastByte = read.slice(-1);
    this.suspect = '';

    if (this.isAfterEscape && bytes.length === 1 && INTRODUCER.test(bytes)) {
      this.suspect = bytes;
      return [];
    }
    if (this.isAfterEscape && SEQUENCE_TAIL.test(bytes)) {
      this.rest = ESC;
      this.dropsNextToken = true;
    }
    // A key that comes in the same read as an escape has Alt held down. In a later read, it follows the Escape key.
    const escapeKey = this.rest === ESC && !INTRODUCER.test(bytes) ? this.flush() : [];
    this.isAfterEscape = false;
    return [...escapeKey, ...this.parse(bytes)];
  }

  /** Gives the key that was held back in case it began a sequence. */
  flush(): Input[] {
    if (!this.isWaiting) return [];
    const key = keyOf(this.suspect || ESC);
    this.isAfterEscape = this.rest === ESC;
    this.suspect = '';
    this.clear();
    return [{ type: 'key', key }];
  }

  private clear(): void {
    this.rest = '';
    this.dropsNextToken = false;
  }

  /** Without this, Alt-] or a lost end of a paste would swallow the keyboard for good. */
  private shouldGiveUp(read: string): boolean {
    if (!isOpenEnded(this.rest)) return false;
    const lastEscape = this.rest.slice(this.rest.lastIndexOf(ESC));
    const isEnding = PASTE_END.startsWith(lastEscape + read) || lastEscape + read === `${ESC}\\`;
    return (
      read === CTRL_C || (TYPED_KEY.test(read) && !isEnding && this.now() - this.lastReadAt > GIVE_UP_MS)
    );
  }

  private parse(bytes: string): Input[] {
    if (this.rest === '' && BURST.test(bytes))
      return [{ type: 'paste', text: bytes, keys: [...bytes.replaceAll('\r\n', '\r')].map(keyOf) }];
    const inputs: Input[] = [];
    this.rest += bytes;
    while (this.rest !== '') {
      const length = tokenLength(this.rest);
      if (length === 0) break;
      const input = this.dropsNextToken ? undefined : decodeToken(this.rest.slice(0, length));
      this.rest = this.rest.slice(this.rest.startsWith('\r\n') ? 2 : length);
      this.dropsNextToken = false;
      if (input) inputs.push(input);
    }
    // Of an endless token, only the start and what may be the beginning of its end are kept.
    if (this.rest.length > 2 * MAX_PASTE)
      this.rest = this.rest.slice(0, MAX_PASTE + PASTE_END.length) + this.rest.slice(-PASTE_END.length);
    return inputs;
  }
}
