import type { Failure, Result } from '../common/result.ts';
import type { BoardText } from './board-text.ts';
import type { GAMES } from './games.ts';
import type { Tactics } from './tactics.ts';

/** A game's name in commands and files: its key in the GAMES registry. */
export type GameId = keyof typeof GAMES;

/** The two sides of a game, named for who moves first. A ply is one move by one seat. */
export const SEATS = ['first', 'second'] as const;
export type Seat = (typeof SEATS)[number];

/** A move in its game's one exact spelling: `NW`, `D`, `e3h`, `c3d4e5`. */
export type Move = string;

/** How a game ended by its rules. */
export interface Outcome {
  readonly winner: Seat | 'draw';
  readonly reason: string;
}

/** Departures from the standard rules. A game ignores those that are not its own. */
export interface Variant {
  /** Quoridor, Santorini: the game is drawn once this many plies are played. */
  readonly drawAtPly?: number;
  /** Quoridor: the original Arena's stricter test of whether a wall cuts a pawn off. */
  readonly arenaWalls?: boolean;
  /** Santorini: a player who cannot move draws instead of losing. */
  readonly stuckDraws?: boolean;
}

/** Why a move was refused. */
export interface MoveRefusal extends Failure {
  /** `notation`: not a move of this game. `illegal`: not allowed here. `over`: the game has ended. */
  readonly code: 'notation' | 'illegal' | 'over';
}

/** An immutable state of a game. */
export interface Position {
  readonly game: GameId;
  readonly variant: Variant;
  /** How many moves have been played. */
  readonly ply: number;
  readonly turn: Seat;
  readonly outcome: Outcome | undefined;
  /** Empty once the game is over. */
  legalMoves(): Move[];
  /**
   * The position after a move, which must be in its exact spelling. `Game.readMove` reads what people type.
   */
  play(move: Move): Result<Position, MoveRefusal>;
  /** The board for a person who plays by typed lines. */
  toText(): BoardText;
}

/** How a match's random openings are made. */
export interface OpeningStyle {
  /** The default length: enough for variety, and too short to decide most games. */
  readonly plies: number;
  /** The legal moves to pick the next one from. By default, all. `random` gives a number from 0 up to 1. */
  candidates?(position: Position, random: () => number): Move[];
}

/** Another way in which people write a game's moves. A move list is read in it only if it is not legal as it stands. */
export interface OtherNotation<P extends Position = Position> {
  /** For a notice, after "read the moves": "as cells, with a1 at the bottom left". */
  readonly description: string;
  /** Matches a word that is written in this notation, in any letter case. */
  readonly pattern: RegExp;
  /** Matches a word in which each character is a move. */
  readonly runTogether?: RegExp;
  /** The move that a matching word, given in lower case, means in this position. */
  read(word: string, position: P): Result<Move>;
}

/** The rules and notation of one game. */
export interface Game {
  readonly id: GameId;
  readonly title: string;
  start(variant?: Variant): Position;
  /** Threats, and the reasons that a review gives. */
  readonly tactics: Tactics;
  readonly opening: OpeningStyle;
  /** The exact spelling of a move typed in any letter case, or undefined if the text names no move. */
  readMove(text: string): Move | undefined;
  /** How moves are written, for the end of an error message: "write a column from A to G". */
  readonly notation: string;
  readonly otherNotations: readonly OtherNotation[];
  /** Matches a word in which each character is a move, such as 4453. Undefined if moves need separators. */
  readonly runTogether: RegExp | undefined;
  /**
   * Matches a word made only of letters that moves use, so that a mistyped move is not taken for a title.
   * Undefined if every move has a digit in it.
   */
  readonly moveLetters: RegExp | undefined;
}

export const illegal = (reason: string): MoveRefusal => ({ ok: false, code: 'illegal', reason });
export const gameOver: MoveRefusal = { ok: false, code: 'over', reason: 'the game is over' };

/** The refusal for text that is not in the game's notation. Long text is shortened. */
export function notAMove(text: string, game: Game): MoveRefusal {
  const quoted = JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}…` : text);
  return {
    ok: false,
    code: 'notation',
    reason: `${quoted} is not a ${game.title} move: write ${game.notation}`,
  };
}

export const otherSeat = (seat: Seat): Seat => (seat === 'first' ? 'second' : 'first');
export const seatAtPly = (ply: number): Seat => (ply % 2 === 0 ? 'first' : 'second');
