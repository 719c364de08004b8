import { Observable } from '../../common/observable.ts';
import { clamp } from '../utils/geometry.ts';
import { type KeyBinding, listKeys } from './key-bindings.ts';

/** How far a page is scrolled. Only drawing finds out how long the page is, so earlier steps wait for that. */
export class Scroll extends Observable {
  /** The first visible row. It is infinite while the page stays at its end. */
  top = 0;
  /** The first visible column of a wide table. */
  left = 0;
  /** Undefined until the page has been drawn. */
  maxTop: number | undefined;
  private waitingSteps: number[] = [];

  /** The keys that scroll. They are listed only if there is something to scroll to. */
  get binding(): KeyBinding {
    return { ...listKeys('scroll', (rows) => this.by(rows)), label: this.maxTop ? 'scroll' : undefined };
  }

  by(rows: number): void {
    if (this.maxTop === undefined) this.waitingSteps.push(rows);
    else this.top = clamp(Math.min(this.top, this.maxTop) + rows, 0, this.maxTop);
    this.emit();
  }

  setLeft(left: number): void {
    this.left = left;
    this.emit();
  }

  /** Call it whenever the page is drawn. */
  measure(maxTop: number, startsAtEnd: boolean): void {
    if (maxTop === this.maxTop) return;
    if (this.maxTop === undefined && startsAtEnd) this.top = Number.POSITIVE_INFINITY;
    this.maxTop = maxTop;
    for (const rows of this.waitingSteps.splice(0)) this.by(rows);
    this.emit();
  }

  /** Starts afresh, for another page. */
  reset(): void {
    this.top = 0;
    this.maxTop = undefined;
    this.waitingSteps = [];
    this.setLeft(0);
  }
}
