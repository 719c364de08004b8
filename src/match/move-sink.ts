import type { Result } from '../common/result.ts';
import type { Move } from '../games/rules.ts';
import type { PlayerFailure } from './forfeit.ts';
import type { Mover } from './match.ts';

/** Where a seat's moves go: to a referee in this process, or over a network. */
export interface MoveSink {
  /** Resolves when it is safe to move, or when the signal aborts. */
  ready?(signal: AbortSignal): Promise<void>;
  /** Called at most once a ply, with a legal move. The referee puts it on the match. */
  send(move: Move, by: Mover): void;
  /** The seat's player has made the first part of a move, and the rest is to come. */
  sendPartial?(part: string): void;
  /** The seat's player could not move. */
  forfeit?(failure: PlayerFailure): void;
  flip?(): void;
  /** How long until the connection may be cut for its silence. A rescue comes before then, whatever the clock says. */
  msUntilCut?(): number;
  /** Gives the game up, whoever's turn it is. */
  resign?(): void;
  /** What else resigning does here, as a sentence without its full stop. */
  readonly resignWarning?: string;
  undo?(): Result;
}
