import type { Level } from '../engines/levels.ts';
import type { Seat } from '../games/rules.ts';
import type { TimeControl } from './clock.ts';

export const OPPONENTS = ['baseline', 'advanced', 'engine', 'human'] as const;
export type Opponent = (typeof OPPONENTS)[number];

/** How a game on this machine was set up. Its record keeps this, so that it can be continued. */
export interface LocalSetup {
  readonly vs: Opponent;
  /** The person's seat. */
  readonly seat: Seat;
  readonly level?: Level;
  readonly clock?: TimeControl;
  /** The id of the unfinished match that this one continues. */
  readonly continues?: string;
}
