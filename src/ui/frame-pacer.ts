const LEAST_GAP_MS = 40;
const MOST_GAP_MS = 400;
/** However busy a session is, drawing it takes about this share of the thread at most. */
const DRAWING_SHARE = 0.04;

/** Decides when to draw: at once after a key, and sparingly for changes that come by themselves. */
export class FramePacer {
  private immediate: NodeJS.Immediate | undefined;
  private timer: NodeJS.Timeout | undefined;
  private dueAt = Number.POSITIVE_INFINITY;
  private restUntil = 0;

  /** `draw` gives the time after which another frame is due, if one is. */
  constructor(private readonly draw: () => number | undefined) {}

  now(): void {
    this.immediate ??= setImmediate(() => this.run());
  }

  soon(afterMs = 0): void {
    if (this.immediate || this.dueAt <= this.restUntil) return;
    const now = performance.now();
    this.restUntil = Math.max(this.restUntil, now);
    const dueAt = Math.max(this.restUntil, now + afterMs);
    if (dueAt >= this.dueAt) return;
    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(() => this.run(), dueAt - now);
  }

  cancel(): void {
    clearImmediate(this.immediate);
    clearTimeout(this.timer);
    this.immediate = undefined;
    this.dueAt = Number.POSITIVE_INFINITY;
  }

  private run(): void {
    this.cancel();
    const start = performance.now();
    const nextInMs = this.draw();
    const end = performance.now();
    this.restUntil = end + Math.min(MOST_GAP_MS, Math.max(LEAST_GAP_MS, (end - start) / DRAWING_SHARE));
    if (nextInMs !== undefined) this.soon(nextInMs);
  }
}
