import type { Readable } from 'node:stream';
import type { Input } from './input.ts';
import { ESCAPE_WAIT_MS, InputParser } from './input-parser.ts';

/** Reports that were already on their way arrive within this time on a local terminal. */
const QUIET_MS = 100;
const MAX_DRAIN_MS = 1000;

/**
 * Waits until the terminal has sent what it still had to send, which would otherwise be typed at the shell's prompt.
 * Call `onInput` for each input that is read meanwhile.
 */
export class Drain {
  readonly done: Promise<void>;
  private finish = (): void => {};
  private readonly quietTimer: NodeJS.Timeout;

  /** `isAnswerDue` says whether the terminal has yet to answer a request, as happens on a slow link. */
  constructor(isAnswerDue: () => boolean) {
    const limit = setTimeout(() => this.finish(), MAX_DRAIN_MS);
    this.quietTimer = setTimeout(() => (isAnswerDue() ? this.quietTimer.refresh() : this.finish()), QUIET_MS);
    this.done = new Promise<void>((resolve) => {
      this.finish = resolve;
    }).then(() => {
      clearTimeout(limit);
      clearTimeout(this.quietTimer);
    });
  }

  onInput(): void {
    this.quietTimer.refresh();
  }
}

/** A click this soon after the window got the focus is the click that gave it the focus. */
const FOCUS_CLICK_MS = 250;

/** Reads inputs from a terminal until `stop`. A click that only brings the window to the front is left out. */
export class InputReader {
  private readonly parser = new InputParser();
  private escapeTimer: NodeJS.Timeout | undefined;
  private escapeCheck: NodeJS.Immediate | undefined;
  /** Until when a click only focuses. While the window has no focus, that has no end. */
  private focusClickUntil = 0;

  constructor(
    private readonly stream: Readable,
    private readonly onInput: (input: Input) => void,
  ) {
    stream.on('data', this.onData);
  }

  stop(): void {
    this.cancelEscapeWait();
    this.stream.off('data', this.onData).pause();
  }

  private readonly onData = (chunk: Buffer): void => {
    this.cancelEscapeWait();
    this.handle(this.parser.push(chunk));
    if (!this.parser.isWaiting) return;
    // After a busy spell Node runs its timers before it reads, so the stream gets one more turn.
    this.escapeTimer = setTimeout(() => {
      this.escapeCheck = setImmediate(() => this.handle(this.parser.flush()));
    }, ESCAPE_WAIT_MS);
  };

  private cancelEscapeWait(): void {
    clearTimeout(this.escapeTimer);
    clearImmediate(this.escapeCheck);
  }

  private handle(inputs: readonly Input[]): void {
    for (const input of inputs) {
      const now = performance.now();
      if (input.type === 'focus')
        this.focusClickUntil = input.hasFocus
          ? Math.min(this.focusClickUntil, now + FOCUS_CLICK_MS)
          : Infinity;
      const onlyFocuses = input.type === 'mouse' && input.action === 'click' && now < this.focusClickUntil;
      if (onlyFocuses) this.focusClickUntil = 0;
      else this.onInput(input);
    }
  }
}
