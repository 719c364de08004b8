import * as z from 'zod/mini';
import { GAME_IDS } from '../../games/games.ts';
import type { SavedTournament } from '../journal.ts';
import type { JournalSchema } from '../journal-format.ts';
import { MATCH_LIMITS } from './settings.ts';

const between = (min: number, max: number) => z.int().check(z.gte(min), z.lte(max));
const eloSchema = z.number().check(z.gte(-MATCH_LIMITS.elo), z.lte(MATCH_LIMITS.elo));

const entrantSchema = z.object({
  name: z.string(),
  /** A built-in player in full, such as `engine:3`. Of a command, only its kind, such as `run`. */
  player: z.string(),
});

const rulesSchema = z.object({
  game: z.enum(GAME_IDS),
  games: between(1, MATCH_LIMITS.games),
  /** Without it, each player has the default time of its kind. */
  moveMs: z.optional(between(1, MATCH_LIMITS.ms)),
  seed: between(0, 2 ** 32 - 1),
  /** Absent unless the user chose it. */
  openingPlies: z.optional(between(0, MATCH_LIMITS.openingPlies)),
  maxPlies: between(1, MATCH_LIMITS.maxPlies),
  sprt: z.optional(z.object({ elo0: eloSchema, elo1: eloSchema }).check(z.refine((s) => s.elo0 < s.elo1))),
});

export type MatchEntrant = z.infer<typeof entrantSchema>;
export type MatchRules = z.infer<typeof rulesSchema>;
export type SavedMatch = SavedTournament<MatchEntrant, MatchRules>;

/** A match's own parts of a journal's header. */
export const MATCH_JOURNAL_SCHEMA: JournalSchema<MatchEntrant, MatchRules> = {
  kind: 'match',
  entrants: z.array(entrantSchema).check(z.maxLength(MATCH_LIMITS.players)),
  rules: rulesSchema,
};
