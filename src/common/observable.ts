export type Unsubscribe = () => void;

/** The base of every store. It calls its listeners on each change, at once and in order. */
export class Observable<Event = void> {
  /** Grows with every change, so comparing two versions tells whether anything changed in between. */
  version = 0;
  private readonly listeners = new Set<(event: Event) => void>();
  private readonly queue: Event[] = [];

  subscribe(listener: (event: Event) => void): Unsubscribe {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** If a listener causes another change, that event waits until every listener has had the current one. */
  protected emit(event: Event): void {
    this.version++;
    if (this.queue.push(event) > 1) return;
    try {
      for (const next of this.queue) for (const listener of this.listeners) listener(next);
    } finally {
      this.queue.length = 0;
    }
  }
}
