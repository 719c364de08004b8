import { Observable } from './observable.ts';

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
