import type { MatchResult } from '../match/match.ts';
import type { TournamentView } from '../session/summaries.ts';

// The one extension of the protocol. A person's client asks for it, and docs/santorini-protocol.md describes it.

/** Blanks after a name, which other hosts drop. They say that a person plays, and that `info` lines are understood. */
export const PERSON_MARK = ' \t \t';

/** With more players, the cross table would make the line too long. */
const MAX_CROSS_TABLE_PLAYERS = 32;

/** What the protocol does not tell. */
export interface HostInfo {
  /** The person's time for an answer. */
  readonly moveMs?: number;
  /** The result of the game whose `gameOver` follows. */
  readonly result?: MatchResult;
  readonly standings?: TournamentView;
}

export function infoLine({ standings: view, ...info }: HostInfo): string {
  const isLarge = view && view.standings.length > MAX_CROSS_TABLE_PLAYERS;
  const rows = view?.standings.map((row) => (isLarge ? { ...row, against: [] } : row));
  const standings = view && { ...view, standings: rows, history: undefined };
  return `${JSON.stringify(['info', { ...info, standings }])}\n`;
}
