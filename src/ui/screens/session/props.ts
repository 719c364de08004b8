import type { MatchViewStore } from '../../stores/match-view-store.ts';
import type { SessionViewStore } from '../../stores/session-view-store.ts';

export interface SessionProps {
  readonly view: SessionViewStore;
}

/** The props of the parts of the match page. `matchView` is the match on screen. */
export interface MatchProps extends SessionProps {
  readonly matchView: MatchViewStore;
}
