// What a person can see in a position without a search: who threatens to win, and what a move changes.
import type { Move, Position, Seat } from './rules.ts';

/** A poor move, with what the engine would have done and how it would answer. */
export interface PoorMove<P extends Position = Position> {
  /** The position before the move. */
  readonly position: P;
  readonly played: Move;
  readonly better: Move;
  /** The opponent's best answer to `played`. Undefined if that move ended the game. */
  readonly reply: Move | undefined;
  /** The mover, as an owner: "your" or "Ann's". */
  readonly movers: string;
  /** The opponent, as an object: "you" or "Bo". */
  readonly opponent: string;
  /** The opponent, as an owner: "your" or "Bo's". */
  readonly opponents: string;
}

/** One game's knowledge of threats and of poor moves. Every function is pure and does no search. */
export interface Tactics<P extends Position = Position> {
  /** The moves with which a seat would win at once if it were its turn. The game is not over. */
  winningMoves(position: P, seat: Seat): Move[];
  /** The words that follow "wins" for a winning move: "in D" or "by climbing to c3". */
  describeWin(move: Move): string;
  /**
   * What is plainly wrong with a move, as words that follow it: "adds 4 steps to your own path". They must be true
   * on the board. Undefined if there is nothing plain to point at.
   */
  explain?(move: PoorMove<P>): string | undefined;
  /** A puzzle's hint, which leads towards a move without naming it: "Place a wall near row 5". */
  hint?(move: Move): string;
}
