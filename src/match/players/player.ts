import type { Result } from '../../common/result.ts';
import type { Analysis } from '../../engines/engine.ts';
import type { Move, Seat } from '../../games/rules.ts';
import type { Match, Mover } from '../match.ts';

/** What a player is given when it is asked to think. */
export interface Turn {
  readonly match: Match;
  readonly seat: Seat;
  /** Aborts as soon as the answer is no longer wanted: the position changed, or a person took over. */
  readonly signal: AbortSignal;
  /** A player that searches may report its progress here, for the screen. */
  onAnalysis(analysis: Analysis): void;
}

/** Whatever can fill a seat and choose its moves: the engine, a built-in opponent or someone's bot. */
export interface Player {
  /** What the record says that its moves were made by. */
  readonly mover: Mover;
  /** Gives a legal move. A failure forfeits the game, unless the turn's signal has aborted. */
  chooseMove(turn: Turn): Promise<Result<Move>>;
  /** Lets it think during the opponent's turn, until the signal aborts. */
  ponder?(turn: Turn): void;
}
