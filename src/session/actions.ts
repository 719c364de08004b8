import { Observable } from '../common/observable.ts';
import type { Match } from '../match/match.ts';

export type ActionName =
  | 'start-tournament'
  | 'end-pause'
  | 'request-battles'
  | 'switch-game'
  | 'play-next'
  | 'hand-to-engine'
  | 'hand-all-to-engine';

/** Something that a person can tell the session to do. The screen decides which key does it. */
export interface SessionAction {
  readonly name: ActionName;
  /** A few words for the key bar. */
  readonly label: string;
  /** It is offered only once the session has a match. */
  readonly needsMatch?: boolean;
  /** `selected` is the match under the cursor or on screen. */
  run(selected: Match | undefined): void;
}

/** The actions that are on offer just now. */
export class ActionList extends Observable {
  items: readonly SessionAction[] = [];

  set(actions: readonly SessionAction[]): void {
    this.items = actions;
    this.emit();
  }
}
