// Apart from the protocol, so that the command line can list these without loading any rules.

export const ARENA_GAMES = ['tic-tac-toe', 'connect4', 'quoridor'] as const;
export type ArenaGame = (typeof ARENA_GAMES)[number];

/** `original` has that server's spelling of winners and its stricter wall rule. */
export const DIALECTS = ['standard', 'original'] as const;
export type Dialect = (typeof DIALECTS)[number];
