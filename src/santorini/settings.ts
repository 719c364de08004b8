// The command line reads these defaults and limits as the program starts, so this file imports next to nothing.

import { SYSTEM } from '../common/system.ts';
import type { Entrant, TournamentRules } from '../tournament/journal-format.ts';

/** House players are the ones that the host provides itself. */
export const HOUSE_KINDS = ['engine', 'advanced', 'baseline', 'human'] as const;
export type HouseKind = (typeof HOUSE_KINDS)[number];

/** What happens to a player who has no legal move. */
export const STUCK_RULES = ['lose', 'draw'] as const;

export const DEFAULT_PORT = 4500;
export const DEFAULT_MOVE_MS = 10_000;
export const DEFAULT_NAME_MS = 10_000;

export const DEFAULT_PERSON_MS = 120_000;
export const DEFAULT_GRACE_MS = 30_000;
export const DEFAULT_START_MS = 10_000;
/** Enough only where the host can also check that a bot has read its last message. */
const CHECKED_PACE_MS = 8;
/** A busy machine or a network delivers messages together that were sent a few milliseconds apart. */
const UNCHECKED_PACE_MS = 40;

export const defaultPaceMs = (isLocal: boolean, system = SYSTEM): number =>
  isLocal && system.hasProc ? CHECKED_PACE_MS : UNCHECKED_PACE_MS;

export const MAX_OPENING_PLIES = 12;
export const MAX_PLAYERS = 256;
export const MAX_GAMES = 1000;
export const MAX_NAME_CHARACTERS = 64;
/** The longest wait that a host can be told to make: a day. */
export const MAX_WAIT_MS = 86_400_000;

/** The rules of a hosted tournament. Its journal keeps them. */
export interface HostRules extends TournamentRules {
  /** The time for each answer. */
  readonly moveMs: number;
  /** The time for each answer of a person who has joined. */
  readonly personMs?: number;
  /** The random plies that each game starts with. */
  readonly opening?: { readonly plies: number; readonly seed: number };
  /** Absent on the default board. */
  readonly variant?: { readonly size: 5 };
  readonly stuck: (typeof STUCK_RULES)[number];
  readonly maxTurns?: number;
  /** The most that a house engine spends on a move. */
  readonly thinkMs?: number;
}

export interface HostEntrant extends Entrant {
  /** Absent for a bot. */
  readonly house?: HouseKind;
  /** For a bot that the host runs: it recognises the command when it is given again, and is never run. */
  readonly commandHash?: string;
  readonly fingerprint?: string;
}
