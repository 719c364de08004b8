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
