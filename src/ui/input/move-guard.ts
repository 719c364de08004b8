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
  private boardChangedAt = 0;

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

  /** Call it when a board appears, changes its size, or shows a move that the person did not make. */
  noteBoardChange(): void {
    this.boardChangedAt = performance.now();
  }

  /** Fails if the press came before the board was on screen as it is now. */
  checkSeen(): Result {
    const isUnseen = this.press && this.press.paintedAt < this.boardChangedAt;
    return isUnseen ? this.refuse('the board has just changed, so no move was made') : OK;
  }

  /** Also fails for the second half of a double click or press, and for a key that is held down. */
  check(): Result {
    return this.press?.isRepeat
      ? this.refuse('that looked like a double press, so no move was made: press again')
      : this.checkSeen();
  }

  private refuse(reason: string): Result {
    if (this.press) this.press.wasRefused = true;
    return fail(reason);
  }
}
