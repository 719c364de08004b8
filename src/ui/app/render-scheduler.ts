const MIN_GAP_MS = 40;
const MAX_GAP_MS = 400;
/** However busy a session is, rendering it takes about this share of the thread at most. */
const RENDERING_SHARE = 0.04;

/**
 * Decides when React learns that stores have changed. Input calls `flush`, and so renders at once. All other
 * changes, such as bots' moves, are collected and rendered together after a pause.
 */
export class RenderScheduler {
  private readonly pending = new Set<() => void>();
  private timer: NodeJS.Timeout | undefined;
  private pauseEndsAt = 0;

  /** Calls `notify` once in the next flush, however often it is scheduled until then. */
  schedule(notify: () => void): void {
    this.pending.add(notify);
    this.timer ??= setTimeout(
      () => void this.flushAndPause(),
      Math.max(0, this.pauseEndsAt - performance.now()),
    );
  }

  /**
   * Resolves when the components show the stores as they are now. React commits in a microtask, so no timer or
   * socket can change a store in the meantime.
   */
  async flush(): Promise<void> {
    // A commit's effects may change stores again, as a list does that has been measured.
    while (this.pending.size > 0) {
      const batch = [...this.pending];
      this.pending.clear();
      for (const notify of batch) notify();
      await Promise.resolve();
    }
    this.cancel();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending.clear();
  }

  /** A key's render starts no pause. If it did, other changes would pile up and delay the next key. */
  private async flushAndPause(): Promise<void> {
    const start = performance.now();
    await this.flush();
    const end = performance.now();
    this.pauseEndsAt = end + Math.min(MAX_GAP_MS, Math.max(MIN_GAP_MS, (end - start) / RENDERING_SHARE));
  }
}
