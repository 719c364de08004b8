import * as z from 'zod/mini';
import type { SavedTournament } from '../../tournament/journal.ts';
import { between, type JournalSchema } from '../../tournament/journal-format.ts';
import {
  HOUSE_KINDS,
  type HostEntrant,
  type HostRules,
  MAX_GAMES,
  MAX_OPENING_PLIES,
  MAX_PLAYERS,
  MAX_WAIT_MS,
  STUCK_RULES,
} from '../settings.ts';

export type SavedHostTournament = SavedTournament<HostEntrant, HostRules>;

/** The host's own parts of a journal's header. */
export const HOST_JOURNAL_SCHEMA: JournalSchema<HostEntrant, HostRules> = {
  entrants: z
    .array(
      z.object({
        name: z.string(),
        house: z.optional(z.enum(HOUSE_KINDS)),
        commandHash: z.optional(z.string()),
        fingerprint: z.optional(z.string()),
      }),
    )
    .check(z.maxLength(MAX_PLAYERS)),
  rules: z.object({
    games: between(1, MAX_GAMES),
    moveMs: between(1, MAX_WAIT_MS),
    personMs: z.optional(between(1, MAX_WAIT_MS)),
    opening: z.optional(z.object({ plies: between(1, MAX_OPENING_PLIES), seed: z.int() })),
    variant: z.optional(z.object({ size: z.literal(5) })),
    stuck: z.enum(STUCK_RULES),
    maxTurns: z.optional(z.int().check(z.positive())),
    thinkMs: z.optional(between(1, MAX_WAIT_MS)),
  }),
};
