export const SOURCES = ['local', 'arena', 'relay', 'tournament', 'remote', 'file'] as const;
/** Where a match comes from. Records and the spectator feed store it; other code asks for its traits instead. */
export type MatchSource = (typeof SOURCES)[number];

/** What is true of a match because of where it is played. */
export interface MatchTraits {
  /** Leaving it loses nothing, because it can be continued from its record. */
  readonly canBeContinued?: boolean;
  /** It is played beside the others of its round, which share its label. Bots may finish it too fast to watch. */
  readonly isPartOfRound?: boolean;
  /** It is played on an Arena. */
  readonly isBattle?: boolean;
  /** It is one of many battles that matter for their points, more than for their moves. */
  readonly isScored?: boolean;
  /** A win is worth one point in a tournament's standings, and a draw half of one. */
  readonly isWorthAPoint?: boolean;
  /** Its referee may keep a clock that the match does not show. */
  readonly mayHaveHiddenClock?: boolean;
  /** It is only a list of moves, so where they stop is a position to study, and not a game that was left. */
  readonly isMoveList?: boolean;
  /** Someone is debugging the bot that plays it, and will want the engine's opinion of its moves. */
  readonly isDebugged?: boolean;
}

export const TRAITS: Readonly<Record<MatchSource, MatchTraits>> = {
  local: { canBeContinued: true },
  arena: { isBattle: true, isScored: true },
  relay: { isBattle: true, isDebugged: true },
  tournament: { isPartOfRound: true, isWorthAPoint: true },
  remote: { isWorthAPoint: true, mayHaveHiddenClock: true },
  file: { isMoveList: true },
};
