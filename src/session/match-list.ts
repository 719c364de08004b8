import { Observable } from '../common/observable.ts';
import type { Match } from '../match/match.ts';

/** Older finished matches are dropped, so that a server's memory does not grow. Their records remain. */
export const MAX_FINISHED_MATCHES = 200;

export interface MatchListEvent {
  /** `changed`: the match began, finished or got a new label. For its moves, subscribe to the match itself. */
  readonly type: 'added' | 'changed' | 'removed';
  readonly match: Match;
}

/** The open matches and the latest finished ones, oldest first. */
export class MatchList extends Observable<MatchListEvent> implements Iterable<Match> {
  private readonly matches = new Set<Match>();
  private readonly finished = new Set<Match>();

  get size(): number {
    return this.matches.size;
  }

  [Symbol.iterator](): Iterator<Match> {
    return this.matches.values();
  }

  has(match: Match): boolean {
    return this.matches.has(match);
  }

  /** Add a match before it begins, so that its subscribers miss nothing. */
  add(match: Match): void {
    this.matches.add(match);
    match.subscribe(({ type }) => {
      if (type === 'result') this.markFinished(match);
      if (type === 'begin' || type === 'result' || type === 'details') this.emit({ type: 'changed', match });
    });
    this.emit({ type: 'added', match });
  }

  remove(match: Match): void {
    this.matches.delete(match);
    this.finished.delete(match);
    this.emit({ type: 'removed', match });
  }

  /** Calls the listener with every match that is added from now on. */
  onAdded(listener: (match: Match) => void) {
    return this.subscribe(({ type, match }) => type === 'added' && listener(match));
  }

  private markFinished(match: Match): void {
    const [oldest] = this.finished.add(match);
    if (oldest && this.finished.size > MAX_FINISHED_MATCHES) this.remove(oldest);
  }
}
