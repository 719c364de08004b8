// The library's public types. The compiler checks src/index.ts against them.

export type GameId = 'tic-tac-toe' | 'connect4' | 'quoridor' | 'santorini';

/** A side, named for who moves first. */
export type Seat = 'first' | 'second';

/** A move in its game's exact spelling: `NW`, `D`, `e3h`, `c3d4e5`. */
export type Move = string;

/** A value, or a sentence that says why there is none. */
export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly reason: string };

/** An immutable state of a game. */
export interface Position {
  readonly game: GameId;
  readonly turn: Seat;
  /** Undefined while the game goes on. */
  readonly outcome: { readonly winner: Seat | 'draw'; readonly reason: string } | undefined;
  /** Empty once the game is over. */
  legalMoves(): Move[];
  /** The position after a move. It refuses an illegal move, and the `undefined` of an empty list. */
  play(move: Move | undefined): Result<Position>;
  /** The position as one word, which `parse` and the commands read. */
  toString(): string;
}

export interface Game<Options = Record<string, never>> {
  start(options?: Options): Position;
  /** Reads a position's one word. */
  parse(text: string): Result<Position>;
}

export declare const games: {
  readonly 'tic-tac-toe': Game;
  readonly connect4: Game;
  readonly quoridor: Game;
  readonly santorini: Game<{ readonly size?: 5 | 6 }>;
};

export interface AnalyseOptions {
  /** How many positions to search, for the same answer every time. It cannot be given with `timeMs`. */
  readonly nodes?: number;
  /** How long to think. The default is 1000. */
  readonly timeMs?: number;
  /** How many moves to value, up to 9. The default is 3. With 1 the move is strongest, but its score may be rough. */
  readonly lines?: number;
}

/** One move's value for the side to move. */
export interface Line {
  readonly move: Move;
  /** In the game's own unit. */
  readonly score: number;
  /** The expected result, from -1 (lost) to 1 (won), in every game. */
  readonly outlook: number;
  /** Present where the result is proven. `plies` counts both sides' moves until the end. */
  readonly verdict?: { readonly result: 'win' | 'draw' | 'loss'; readonly plies?: number };
  /** The expected continuation, starting with `move`. */
  readonly moves: readonly Move[];
}

export interface Analysis {
  readonly best: Move;
  readonly score: number;
  /** Whether the score is proven, and not an estimate. */
  readonly exact: boolean;
  readonly depth: number;
  readonly nodes: number;
  /** The best move comes first. */
  readonly lines: readonly Line[];
}

/** Searches an unfinished position with the engine, on another thread. */
export declare function analyse(position: Position, options?: AnalyseOptions): Promise<Analysis>;

/** Gives a legal move in an unfinished position, in about `timeMs`. Anything else ends the bot with an error. */
export type Choose = (
  position: Position,
  turn: { readonly timeMs: number },
) => Move | undefined | Promise<Move | undefined>;

/** A bot that tableflip starts needs none of these. */
export interface ServeOptions {
  readonly protocol?: 'line' | 'qtp' | 'tcp' | 'arena';
  /** For `tcp` and `qtp`. */
  readonly name?: string;
  /** For `tcp`, the host to join. For `arena`, the address to listen on. The default is 127.0.0.1. */
  readonly host?: string;
  /** The default is 4500 for `tcp`, and `PORT` or 4100 for `arena`. */
  readonly port?: number;
  /** The Arena's address. The default is `ARENA_URL` or http://127.0.0.1:4000. */
  readonly arenaUrl?: string;
}

/** Plays as a bot of one game or several. Resolves when the referee is done with it, and rejects on a failure. */
export declare function serveBot(
  game: GameId | readonly GameId[],
  choose: Choose,
  options?: ServeOptions,
): Promise<void>;
