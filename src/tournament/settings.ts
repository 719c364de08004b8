// The command line reads these defaults and limits as the program starts, so this file imports nothing.

export const RUNNER_DEFAULTS = {
  games: 2,
  /** With `--sprt`, the test decides when to stop. */
  sprtGames: 100_000,
  moveMs: 100,
  startMs: 10_000,
  maxPlies: 300,
} as const;

export const RUNNER_LIMITS = {
  players: 64,
  games: 1_000_000,
  concurrency: 256,
  ms: 3_600_000,
  paceMs: 10_000,
  openingPlies: 40,
  openings: 10_000,
  maxPlies: 10_000,
  elo: 1000,
} as const;
