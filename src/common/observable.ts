export type Unsubscribe = () => void;

/** The base of every store. It calls its listeners on each change, at once and in order. */
export class Observable<Event = void> {
  /** Grows with every change, so comparing two versions tells whether anything changed in between. */
  version = 0;
  private readonly listeners = new Set<(event: Event) => void>();
  private isEmitting = false;
  private readonly queue: Event[] = [];

  subscribe(listener: (event: Event) => void): Unsubscribe {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** If a listener causes another change, that event waits until every listener has had the current one. */
  protected emit(event: Event): void {
    this.version++;
    if (this.isEmitting) {
      this.queue.push(event);
      return;
    }
    this.isEmitting = true;
    try {
      for (const listener of this.listeners) listener(event);
      for (const next of this.queue) for (const listener of this.listeners) listener(next);
    } finally {
      this.isEmitting = false;
      if (this.queue.length > 0) this.queue.length = 0;
    }
  }
}
