// The command line reads this file as it starts, so it imports nothing.

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_ARENA_PORT = 4000;
export const DEFAULT_TEAM_PORT = 4010;
export const DEFAULT_RELAY_PORT = 4020;
/** Asks the system for a free port. */
export const ANY_PORT = 0;
