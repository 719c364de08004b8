import * as z from 'zod/mini';
import type { SavedTournament } from '../../tournament/journal.ts';
import type { JournalSchema } from '../../tournament/journal-format.ts';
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

const upTo = (max: number) => z.int().check(z.gte(1), z.lte(max));

/** The host's own parts of a journal's header. */
export const HOST_JOURNAL_SCHEMA: JournalSchema<HostEntrant, HostRules> = {
  entrants: z
    .array(
      z.object({
        name: z.string(),
        house: z.optional(z.enum(HOUSE_KINDS)),
        commandHash: z.optional(z.string()),
      }),
    )
    .check(z.maxLength(MAX_PLAYERS)),
  rules: z.object({
    games: upTo(MAX_GAMES),
    moveMs: upTo(MAX_WAIT_MS),
    personMs: z.optional(upTo(MAX_WAIT_MS)),
    opening: z.optional(z.object({ plies: upTo(MAX_OPENING_PLIES), seed: z.int() })),
    stuck: z.enum(STUCK_RULES),
    maxTurns: z.optional(z.int().check(z.positive())),
    thinkMs: z.optional(upTo(MAX_WAIT_MS)),
  }),
};
