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
