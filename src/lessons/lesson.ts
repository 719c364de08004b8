// What a lesson is made of. The lessons themselves are data, in the files beside this one.

import type { GameId, Move, MoveRefusal } from '../games/rules.ts';
import type { BoardSize } from '../games/santorini/notation.ts';

/** What `accept` and `hints` match when the person flips the table. */
export const FLIP_ANSWER = 'flip';

/** What a step's words say about its board. A test checks each claim with the rules or the engine. */
interface StepClaims {
  /**
   * The accepted moves are exactly those that…
   * - `win` at once, `force` a win on the next move, or are the `best` by perfect play;
   * - are `safe` from a win at once, or allow `no-fork` either;
   * - `keep-down` the other workers, below floor 2;
   * - `shorten` the pawn's path, `hinder` the other pawn most, or take the `lead` in the race.
   */
  readonly moves?:
    | 'win'
    | 'force'
    | 'best'
    | 'safe'
    | 'no-fork'
    | 'keep-down'
    | 'shorten'
    | 'hinder'
    | 'lead';
  /** Moves that the rules refuse here, and why. */
  readonly refused?: Readonly<Record<Move, MoveRefusal['code']>>;
  /** How many steps the person's pawn and the other one need. */
  readonly paths?: readonly [own: number, other: number];
}

/** One task: a board, what to know about it, and the moves that are right. */
export interface LessonStep {
  readonly title: string;
  /** What to know, and then what to do. With `keys`, it must fit beside the board in a window of 80x24. */
  readonly text: string;
  /** How to do it on the screen. */
  readonly keys?: string;
  /** By default, the lesson's game. */
  readonly game?: GameId;
  /** It is only for this size of Santorini's board. */
  readonly size?: BoardSize;
  /** A position's word. Without one, the step goes on from the person's last move. */
  readonly from?: string;
  /** The moves that are made before the person's, such as the opponent's reply. */
  readonly moves?: readonly Move[];
  /** The Arena's false move, which comes last. Unless a banner names it, it looks like any other. */
  readonly cheat?: { readonly move: string; readonly isNamed?: boolean };
  /** A regular expression that matches the whole of each right move. */
  readonly accept: string;
  /** What to say to certain wrong moves, by regular expressions like `accept`. */
  readonly hints?: Readonly<Record<string, string>>;
  /** What to say to any other, and when the person asks. */
  readonly hint: string;
  /** What to say to a right move. */
  readonly praise: string;
  readonly claims?: StepClaims;
}

export interface Lesson {
  /** The game that it teaches, and that follows it. */
  readonly game: GameId;
  readonly title: string;
  /** What it covers, as a sentence. */
  readonly summary: string;
  /** The opponent is the Arena, and the table can be flipped. */
  readonly isAboutCheats?: boolean;
  readonly steps: readonly LessonStep[];
}

export const fitsPattern = (pattern: string, answer: string): boolean =>
  new RegExp(`^(?:${pattern})$`).test(answer);
