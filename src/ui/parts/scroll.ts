import { type Binding, listKeys } from '../screen.ts';
import { clamp } from '../text.ts';

/** How far a page that is longer than its space has been scrolled. */
export class Scroll {
  /** As of the last frame. */
  private overflow = 0;

  constructor(private top = 0) {}

  readonly by = (steps: number): void => {
    this.top = clamp(Math.min(this.top, this.overflow) + steps, 0, this.overflow);
  };

  bindings(): Binding[] {
    return [listKeys('scroll', this.by)];
  }

  visible<T>(rows: readonly T[], height: number, longest = rows.length): T[] {
    this.overflow = Math.max(0, longest - height);
    const top = Math.min(this.top, this.overflow);
    return rows.slice(top, top + height);
  }
}
