import * as z from 'zod/mini';
import { SEATS } from '../games/rules.ts';
import { countSchema } from '../match/schemas.ts';

// A journal is a JSON Lines file: a header, one line for each finished game, and an end line.

export const JOURNAL_VERSION = 1;

/** Someone who takes part. Each kind of tournament may keep more fields. */
export interface Entrant {
  readonly name: string;
}

/** The rules that every tournament has. Each kind of tournament adds its own. */
export interface TournamentRules {
  /** How many games each pairing plays. */
  readonly games: number;
}

/** How one kind of tournament checks its own parts of the header. */
export interface JournalSchema<E extends Entrant, R extends TournamentRules> {
  readonly entrants: z.ZodMiniType<readonly E[]>;
  readonly rules: z.ZodMiniType<R>;
}

export interface JournalHeader<E extends Entrant = Entrant, R extends TournamentRules = TournamentRules> {
  readonly type: 'tournament';
  readonly version: typeof JOURNAL_VERSION;
  readonly started: string;
  /** In the order of joining, which fixes the schedule. */
  readonly players: readonly E[];
  readonly terms: R;
}

/** What the header of every version has. */
export const versionSchema = z.object({ type: z.literal('tournament'), version: z.int() });

const hasUniqueNames = (entrants: readonly Entrant[]): boolean =>
  new Set(entrants.map(({ name }) => name)).size === entrants.length;

export function headerSchema<E extends Entrant, R extends TournamentRules>({
  entrants,
  rules,
}: JournalSchema<E, R>): z.ZodMiniType<JournalHeader<E, R>> {
  return z.object({
    type: z.literal('tournament'),
    version: z.literal(JOURNAL_VERSION),
    started: z.string(),
    players: entrants.check(z.refine((list) => list.length >= 2 && hasUniqueNames(list))),
    terms: rules,
  });
}

const resultSchema = z.object({
  type: z.literal('result'),
  /** Who had each seat, as indexes into the header's `players`. */
  first: countSchema,
  second: countSchema,
  /** Which game between these two, from 1. */
  game: z.int().check(z.positive()),
  winner: z.nullable(z.enum([...SEATS, 'draw'])),
  reason: z.string(),
});

export const lineSchema = z.discriminatedUnion('type', [resultSchema, z.object({ type: z.literal('end') })]);

export type JournalLine = z.infer<typeof lineSchema>;
export type JournalResult = Omit<z.infer<typeof resultSchema>, 'type'>;
