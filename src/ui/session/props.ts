import type { MatchViewStore } from '../match/match-view-store.ts';
import type { SessionViewStore } from './session-view-store.ts';

export interface SessionProps {
  readonly view: SessionViewStore;
}

/** The props of the parts of the match page. `matchView` is the match on screen. */
export interface MatchProps extends SessionProps {
  readonly matchView: MatchViewStore;
}
