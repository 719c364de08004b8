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

/** Keeps the latest items, and tells its listeners of each new one. */
export class BoundedList<T> extends Observable<T> {
  /** Oldest first. The array is replaced on every change, never changed. */
  items: readonly T[] = [];
  /** How many items were ever added, those that were dropped included. */
  total = 0;

  constructor(private readonly maxLength: number) {
    super();
  }

  add(item: T): void {
    this.items = [...this.items, item].slice(-this.maxLength);
    this.total++;
    this.emit(item);
  }

  /** Listeners are told only of the items that are added afterwards. */
  clear(): void {
    this.items = [];
  }
}
