import { Observable } from '../common/observable.ts';
import type { TournamentView } from './summaries.ts';

/** The standings of the session's tournament, if it has one. A `final` event comes once, at its end. */
export class TournamentStore extends Observable<'changed' | 'final'> {
  private compute: (() => TournamentView) | undefined;
  private cached: TournamentView | undefined;

  /** Computed on demand, because a large table is costly and changes far more often than anyone reads it. */
  get view(): TournamentView | undefined {
    this.cached ??= this.compute?.();
    return this.cached;
  }

  /** Sets the function that computes the view. */
  setSource(compute: (() => TournamentView) | undefined): void {
    this.compute = compute;
    this.invalidate();
  }

  /** Call it whenever the source would give another view. */
  invalidate(): void {
    this.cached = undefined;
    this.emit('changed');
  }

  /** Fixes the view for good. */
  finish(view: TournamentView): void {
    this.compute = () => view;
    this.cached = view;
    this.emit('final');
  }

  onFinal(listener: (view: TournamentView) => void) {
    return this.subscribe((event) => event === 'final' && this.view && listener(this.view));
  }
}
