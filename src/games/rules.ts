import { type Failure, fail, ok, type Result } from '../common/result.ts';

/** The games' names in commands and files, in the order that menus list them. */
export const GAME_IDS = ['tic-tac-toe', 'connect4', 'quoridor', 'santorini'] as const;
export type GameId = (typeof GAME_IDS)[number];

/** The two sides of a game, named for who moves first. A ply is one move by one seat. */
export const SEATS = ['first', 'second'] as const;
export type Seat = (typeof SEATS)[number];

/** A move in its game's one exact spelling: `NW`, `D`, `e3h`, `c3d4e5`. */
export type Move = string;

/** How a game ended by its rules. */
export interface Outcome {
  readonly winner: Seat | 'draw';
  readonly cause: 'line' | 'goal' | 'stuck' | 'full' | 'limit';
  readonly reason: string;
}

/** The values of a game's options, by name. Each game declares its own, and ignores all others. */
export type GameOptions = Readonly<Record<string, number | boolean | undefined>>;

interface OptionDeclaration {
  /** The version of the record format that came with this option. Older releases must refuse a game that sets it. */
  readonly since: number;
  accepts(value: unknown): boolean;
}

export const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
export const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

/** Why a move was refused. */
export interface MoveRefusal extends Failure {
  /** `notation`: not a move of this game. `over`: the game has ended. All others: not allowed here. */
  readonly code:
    | 'notation'
    | 'over'
    | 'illegal'
    | 'occupied'
    | 'out-of-reach'
    | 'through-wall'
    | 'wall-crosses'
    | 'no-walls'
    | 'wall-seals';
  /** The reason without its advice on how to write a move. */
  readonly brief?: string;
}

/** A position as plain ASCII text. */
export interface BoardText {
  /** The letter that stands for each side's pieces. */
  readonly symbols: Readonly<Record<Seat, string>>;
  /** The board as rows of characters, from the top. */
  readonly picture: readonly string[];
  /** The same facts in sentences, which a screen reader can read out. */
  readonly sentences: readonly string[];
}

/** An immutable state of a game. */
export interface Position {
  readonly game: GameId;
  /** The options that the game is played with. */
  readonly variant: GameOptions;
  /** How many moves have been played since `start` or `parse`. It says nothing about the turn or the board. */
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
  /** The position as one word, which `Game.parse` reads. It leaves out the options. */
  toString(): string;
}

/** How a match's random openings are made. */
interface OpeningStyle {
  /** The default length: enough for variety, and too short to decide most games. */
  readonly plies: number;
  /** The legal moves to pick the next one from. By default, all. `random` gives a number from 0 up to 1. */
  candidates?(position: Position, random: () => number): Move[];
}

/**
 * Another way in which people write a game's moves. A move list is read in it if it is named, or if the list names
 * none and is not legal as it stands.
 */
export interface OtherNotation<P extends Position = Position> {
  /** For `--notation` and a file's header. Games may share one. */
  readonly name: string;
  /** Matches the other words by which a header may name it. */
  readonly mention?: RegExp;
  /** For a notice, after "read the moves": "as cells, with a1 at the bottom left". */
  readonly description: string;
  /** Matches a word that is written in this notation, in any letter case. */
  readonly pattern: RegExp;
  /** Matches a word in which each character is a move. */
  readonly runTogether?: RegExp;
  /** The move that a matching word, given in lower case, means in this position. */
  read(word: string, position: P): Result<Move>;
  /** A notice for moves that are legal as they stand but may well be in this notation. Programs write `isData`. */
  doubt?(words: readonly string[], isData: boolean): string | undefined;
}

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
  hint?(move: Move, position: P): string;
}

/** The rules and notation of one game. */
export interface Game {
  readonly id: GameId;
  readonly title: string;
  readonly options: Readonly<Record<string, OptionDeclaration>>;
  start(options?: GameOptions): Position;
  /** The options that a move list must have been played with, if its first word shows that. */
  optionsToOpenWith?(word: string): GameOptions;
  /** Reads a position's one word. It need not be one that play can reach, but the rules must be able to hold it. */
  parse(text: string, options?: GameOptions): Result<Position>;
  /** Threats, and the reasons that a review gives. */
  readonly tactics: Tactics;
  readonly opening: OpeningStyle;
  /** The exact spelling of a move typed in any letter case, or undefined if the text names no move. */
  readMove(text: string): Move | undefined;
  /** For a game in which a move has several spellings: a text that they share, and no other legal move does. */
  moveKey?(move: Move): string;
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

/** How people say that numbers count from 0. */
export const FROM_ZERO =
  /\b(?:0|zero)[- ]?(?:based|indexed)|\bfrom (?:0|zero)\b|\b0 ?(?:-|–|\.\.|to) ?[68]\b/i;

export const illegal = (reason: string, code: MoveRefusal['code'] = 'illegal'): MoveRefusal => ({
  ok: false,
  code,
  reason,
});
export const gameOver: MoveRefusal = { ok: false, code: 'over', reason: 'the game is over' };

/** An outcome's reason is stored, and read by programs. For people, a tower has floors, and only an opponent has a level. */
export const shownReason = ({ reason }: { readonly reason: string }): string =>
  reason.replace('to level', 'to floor');

export const quote = (text: string): string =>
  JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}…` : text);

/** The refusal for text that is not in the game's notation. */
export function notAMove(text: string, game: Pick<Game, 'title' | 'notation'>): MoveRefusal {
  const brief = `${quote(text)} is not a ${game.title} move`;
  return { ok: false, code: 'notation', brief, reason: `${brief}: write ${game.notation}` };
}

export const otherSeat = (seat: Seat): Seat => (seat === 'first' ? 'second' : 'first');

/** Who moves in a game where each move adds a piece, by the pieces on the board. */
export function turnByCounts(
  pieces: readonly (Seat | undefined)[],
  symbols: BoardText['symbols'],
): Result<Seat> {
  const [first = 0, second = 0] = SEATS.map((seat) => pieces.filter((owner) => owner === seat).length);
  if (first === second || first === second + 1) return ok(first === second ? 'first' : 'second');
  return fail(
    `${first} ${symbols.first} and ${second} ${symbols.second} give nobody the move: ${symbols.first} moves first, so it has as many as ${symbols.second} or one more`,
  );
}

/** "Walls: e3h, c4v." */
export const listSentence = (subject: string, items: readonly string[]): string =>
  `${subject}: ${items.join(', ') || 'none'}.`;

/** Draws a grid with its rows numbered from the bottom and its columns named under it. */
export function gridPicture(
  columns: readonly string[],
  rows: number,
  cellAt: (column: number, row: number) => string,
): string[] {
  const line = (label: string, cells: readonly string[]) =>
    `${label.padEnd(2)} ${cells.map((cell) => cell.padEnd(2)).join(' ')}`.trimEnd();
  const body = Array.from({ length: rows }, (_, row) =>
    line(
      `${row + 1}`,
      columns.map((_name, column) => cellAt(column, row)),
    ),
  );
  return [...body.reverse(), line('', columns)];
}
