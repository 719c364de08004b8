import { Observable } from '../../common/observable.ts';

/** A store of one value, for state that needs no methods of its own. */
export class ValueStore<T> extends Observable {
  constructor(public value: T) {
    super();
  }

  set(value: T): void {
    this.value = value;
    this.emit();
  }
}

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Compares arrays and plain objects by their contents. Functions and class instances are equal only to themselves. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSameData(a[key], b[key]));
}
