// These are kept out of protocol.ts, so that the command line can list them without loading any rules.

export const ARENA_GAMES = ['tic-tac-toe', 'connect4', 'quoridor'] as const;
export type ArenaGame = (typeof ARENA_GAMES)[number];

/** `original` follows the contest's server in all that it sends and accepts. `standard` is more lenient. */
export const DIALECTS = ['standard', 'original'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** How long a bot that we start may take until it listens. It is long enough for a command that compiles first. */
export const DEFAULT_BOT_START_MS = 30_000;
