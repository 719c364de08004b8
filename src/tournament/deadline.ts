/** A timer that fires only after waiting input has been read, so that nobody loses time while this process is busy. */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private afterInput: NodeJS.Immediate | undefined;

  constructor(private readonly onMissed: () => void) {}

  /** Starts it, or starts it again. */
  start(ms: number): void {
    this.stop();
    this.timer = setTimeout(() => {
      this.afterInput = setImmediate(this.onMissed);
    }, ms);
  }

  stop(): void {
    clearTimeout(this.timer);
    clearImmediate(this.afterInput);
  }
}
