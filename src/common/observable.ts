export type Unsubscribe = () => void;

/** Tells listeners of each change, at once and in order. */
export class Observable<Event = void> {
  /** Grows with every change, so that a reader can tell whether it has missed one. */
  version = 0;
  private readonly listeners = new Set<(event: Event) => void>();
  private readonly unsent: Event[] = [];

  subscribe(listener: (event: Event) => void): Unsubscribe {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** A change that a listener makes is queued, so that no other listener hears of it first. */
  protected emit(event: Event): void {
    this.version++;
    if (this.unsent.push(event) > 1) return;
    try {
      for (const next of this.unsent) for (const listener of this.listeners) listener(next);
    } finally {
      this.unsent.length = 0;
    }
  }
}
