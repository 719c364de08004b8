import type { Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import type { Move, Position, Seat } from '../games/rules.ts';
import type { Diagnosis, ForfeitCause, PlayerFailure } from './causes.ts';
import type { Match, Mover } from './match.ts';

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

/** What a player is given when it is asked to think. */
export interface Turn {
  readonly match: Match;
  readonly seat: Seat;
  /** Aborts as soon as the answer is no longer wanted: the position changed, or a person took over. */
  readonly signal: AbortSignal;
  /** A player that searches may report its progress here, for the screen. */
  onAnalysis(analysis: Analysis): void;
  /** A player that makes its move in parts reports each part but the last, such as a Santorini step: `c3d4`. */
  onPartialMove(part: string): void;
}

/** A player's place in a game that is being played. */
export interface PlayerSeat {
  readonly match: Match;
  readonly seat: Seat;
  /** Loses the game at once, whoever's turn it is. */
  forfeit(failure: PlayerFailure): void;
  /** Stops the seat's clock until the promise resolves, for a wait that is not the player's doing. */
  holdClock(until: Promise<unknown>): void;
}

/** Whatever can fill a seat and choose its moves: the engine, a built-in opponent or someone's bot. */
export interface Player {
  /** What the record says that its moves were made by. */
  readonly mover: Mover;
  /** Gives a legal move. A failure forfeits the game, unless the turn's signal has aborted. */
  chooseMove(turn: Turn): Promise<Result<Move, PlayerFailure>>;
  /** Lets it think during the opponent's turn, until the signal aborts. */
  ponder?(turn: Turn): void;

  // A tournament's referee calls these, for a player outside this process that must be told what happens.

  /** Not called for a game that is decided before it starts, because a player is absent. */
  onGameStart?(seat: PlayerSeat): void;
  /** Either player has made the first part of a move. */
  onPartialMove?(match: Match, part: string): void;
  /** Either player has made a move, from the position `before`. */
  onMove?(match: Match, move: Move, before: Position): void;
  /** A person has taken its seat over, or has handed it back. */
  onControlChange?(hasControl: boolean): void;
  /** Says what it knows about its own forfeit, whatever the cause. It is called before `onGameEnd`. */
  diagnose?(cause: ForfeitCause): Diagnosis;
  /** The match has no result if the game was stopped before its end. */
  onGameEnd?(match: Match): void;
}
