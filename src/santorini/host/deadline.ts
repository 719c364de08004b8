/** A timer that first lets waiting input be read, so that no bot pays for a moment in which the host was busy. */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private lastLook: NodeJS.Immediate | undefined;

  constructor(private readonly onMissed: () => void) {}

  /** Replaces the one that is running. */
  start(ms: number): void {
    this.stop();
    this.timer = setTimeout(() => {
      this.lastLook = setImmediate(this.onMissed);
    }, ms);
  }

  stop(): void {
    clearTimeout(this.timer);
    clearImmediate(this.lastLook);
  }
}
