import { fail, OK, type Result } from '../../common/result.ts';
import type { Input, InputTiming } from '../terminal/input.ts';

/** Longer than a double click, and than the usual delay before a held key repeats. */
const DOUBLE_PRESS_MS = 700;
/** Presses that follow each other this closely come from a key that is held down. */
const KEY_REPEAT_MS = 150;

interface Press extends InputTiming {
  readonly input: Input;
  /** When the same key or click last came and was not refused. */
  readonly acceptedAt: number;
  readonly isRepeat: boolean;
  wasRefused?: boolean;
}

const isConfirmKey = (key: string): boolean => key === 'enter' || key === ' ';

/** A hand moves a little between the two clicks of a double click. */
function isSamePress(earlier: Input, later: Input): boolean {
  if (earlier.type === 'mouse' && later.type === 'mouse')
    return Math.abs(earlier.x - later.x) <= 1 && Math.abs(earlier.y - later.y) <= 1;
  if (earlier.type !== 'key' || later.type !== 'key') return false;
  return earlier.key === later.key || (isConfirmKey(earlier.key) && isConfirmKey(later.key));
}

/** Decides whether the key or click that is being handled can have been meant as a move. */
export class MoveGuard {
  private press: Press | undefined;
  /** The version of the board that was drawn last, and when that was. */
  private drawn: { readonly board: string; readonly at: number } | undefined;

  /** Call it with each key and click, before that is handled. An input without timing is never refused. */
  notePress(input: Input): void {
    const { press: last } = this;
    const { timing } = input;
    if (!timing || !last || !isSamePress(last.input, input)) {
      this.press = timing && { ...timing, input, acceptedAt: timing.readAt, isRepeat: false };
      return;
    }
    const acceptedAt = last.wasRefused ? last.acceptedAt : last.readAt;
    const isRepeat =
      timing.readAt - acceptedAt < DOUBLE_PRESS_MS || timing.readAt - last.readAt < KEY_REPEAT_MS;
    this.press = { ...timing, input, acceptedAt, isRepeat };
  }

  /** Call it when a board is drawn in a new version or size, and with undefined when it goes away. */
  noteDrawn(board: string | undefined): void {
    this.drawn = board === undefined ? undefined : { board, at: performance.now() };
  }

  /**
   * Fails if the press came before this version of the board was on screen. Unless repeats are allowed, it also
   * fails for the second half of a double click or press, and for a key that is held down.
   */
  check(board: string, allowsRepeat = false): Result {
    const { press, drawn } = this;
    if (press?.isRepeat && !allowsRepeat)
      return this.refuse('that looked like a double press, so no move was made: press again');
    const isUnseen = press && (drawn?.board !== board || press.paintedAt < drawn.at);
    return isUnseen ? this.refuse('the board has just changed, so no move was made') : OK;
  }

  private refuse(reason: string): Result {
    if (this.press) this.press.wasRefused = true;
    return fail(reason);
  }
}
