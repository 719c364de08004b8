export const SOURCES = ['local', 'arena', 'relay', 'tournament', 'remote', 'file'] as const;
/** Where a match comes from. Records and the spectator feed store it; other code asks for its traits instead. */
export type MatchSource = (typeof SOURCES)[number];

/** What is true of a match because of where it is played. */
export interface MatchTraits {
  /** Leaving it loses nothing, because it can be continued from its record. */
  readonly canBeContinued?: boolean;
  /** It is played beside the others of its round, which share its label. Bots may finish it too fast to watch. */
  readonly isPartOfRound?: boolean;
  /** It is one of many battles that matter for their points, more than for their moves. */
  readonly isScored?: boolean;
  /** Someone is debugging the bot that plays it, and will want the engine's opinion of its moves. */
  readonly isDebugged?: boolean;
}

export const TRAITS: Readonly<Record<MatchSource, MatchTraits>> = {
  local: { canBeContinued: true },
  arena: { isScored: true },
  relay: { isDebugged: true },
  tournament: { isPartOfRound: true },
  remote: {},
  file: {},
};
