import * as z from 'zod/mini';
import { checkSetup, type GameSetup, setupVersion } from '../games/games.ts';
import { SEATS } from '../games/rules.ts';
import { playMoves } from '../games/walk.ts';
import { FORFEIT_CAUSES } from '../match/causes.ts';
import { countSchema, seatSchema, setupShape } from '../match/schemas.ts';
import { RUNNER_LIMITS } from './settings.ts';

// A journal is a JSON Lines file: a header, one line for each finished game, and an end line.

/**
 * The kinds of journal. In a host's, each pairing's results are in order, and readers of version 1 rely on that.
 * The runner plays a pairing's games side by side, so its journal has a version that those readers refuse.
 */
export const JOURNAL_KINDS = {
  host: { version: 1, maxMegabytes: 64, command: 'santorini host --resume' },
  match: { version: 2, maxMegabytes: 256, command: 'match --resume' },
  league: { version: 3, maxMegabytes: 256, command: 'match --league NAME' },
} as const;
export type JournalKind = keyof typeof JOURNAL_KINDS;

/** Someone who takes part. Each kind of tournament may keep more fields. */
export interface Entrant {
  readonly name: string;
  /** The identity of a program that tableflip runs. */
  readonly fingerprint?: string;
  /** A host admitted it after the start. */
  readonly isLate?: boolean;
  /** A host withdrew it. It keeps its index, but none of its games counts. */
  readonly isWithdrawn?: boolean;
}

/** The rules that every tournament has. Each kind of tournament adds its own. */
export interface TournamentRules extends Partial<GameSetup> {
  /** How many games each pairing plays. */
  readonly games: number;
}

/** The version that brought programs' fingerprints, clocks and lists of openings. */
const ADDITIONS_SINCE = 3;

/** The parts of the rules that a journal's version depends on. */
type VersionedRules = Partial<GameSetup> & { readonly clock?: unknown; readonly openings?: unknown };

/** A host raises its journal to this version when it first admits or withdraws a player. */
export const FIELD_CHANGES_SINCE = 3;

/**
 * The oldest version that holds this header, so that a release that would misread it refuses it. What raises a record
 * to version 2 or more raises a journal to one more than that. A host's journal names no game.
 */
export function journalVersion(
  kind: JournalKind,
  { game = 'santorini', clock, openings, ...setup }: VersionedRules = {},
  entrants: readonly Pick<Entrant, 'fingerprint'>[] = [],
): number {
  const recordVersion = setupVersion({ game, ...setup });
  return Math.max(
    JOURNAL_KINDS[kind].version,
    recordVersion > 1 ? recordVersion + 1 : 1,
    clock || openings || entrants.some(({ fingerprint }) => fingerprint) ? ADDITIONS_SINCE : 1,
  );
}

/** How one kind of tournament checks its own parts of the header. */
export interface JournalSchema<E extends Entrant, R extends TournamentRules> {
  /** By default, `host`. */
  readonly kind?: JournalKind;
  readonly entrants: z.ZodMiniType<readonly E[]>;
  readonly rules: z.ZodMiniType<R>;
}

export interface JournalHeader<E extends Entrant = Entrant, R extends TournamentRules = TournamentRules> {
  readonly type: 'tournament';
  readonly version: number;
  /** Absent in a host's journal. */
  readonly kind?: JournalKind;
  readonly started: string;
  /** In the order of joining, which fixes the schedule. */
  readonly players: readonly E[];
  readonly terms: R;
}

/** What the header of every version has. */
export const versionSchema = z.object({
  type: z.literal('tournament'),
  version: z.int(),
  kind: z.optional(z.string()),
  terms: z.catch(
    z.optional(z.partial(z.object({ ...setupShape, clock: z.unknown(), openings: z.unknown() }))),
    undefined,
  ),
  players: z.catch(z.optional(z.array(z.object({ fingerprint: z.optional(z.string()) }))), undefined),
});

const hasUniqueNames = (entrants: readonly Entrant[]): boolean =>
  new Set(entrants.map(({ name }) => name)).size === entrants.length;

export function headerSchema<E extends Entrant, R extends TournamentRules>({
  kind = 'host',
  entrants,
  rules,
}: JournalSchema<E, R>): z.ZodMiniType<JournalHeader<E, R>> {
  return z.object({
    type: z.literal('tournament'),
    version: z.int().check(z.gte(JOURNAL_KINDS[kind].version)),
    started: z.string(),
    players: entrants.check(z.refine((list) => list.length >= 2 && hasUniqueNames(list))),
    terms: rules,
  });
}

const millisecondsSchema = z.number().check(z.nonnegative());
export const timesSchema = z.object({
  moves: countSchema,
  totalMs: millisecondsSchema,
  worstMs: millisecondsSchema,
});

export const resultSchema = z.object({
  type: z.literal('result'),
  /** Who had each seat, as indexes into the header's `players`. */
  first: countSchema,
  second: countSchema,
  /** Which game between these two, from 1. */
  game: z.int().check(z.positive()),
  winner: z.nullable(z.enum([...SEATS, 'draw'])),
  cause: z.optional(z.string()),
  reason: z.string(),
  // A later release may know more causes. The result stands without one.
  forfeit: z.catch(
    z.optional(z.object({ seat: z.enum([...SEATS, 'both']), cause: z.enum(FORFEIT_CAUSES) })),
    undefined,
  ),
  times: z.optional(z.object({ first: timesSchema, second: timesSchema })),
  /** The same for games that repeat each other. */
  fingerprint: z.optional(countSchema),
  /** The fingerprint of each seat's program, where the journal has had another or none so far. */
  programs: z.optional(z.partialRecord(seatSchema, z.string())),
  refusedAnswers: z.optional(z.partialRecord(seatSchema, countSchema)),
  /** The peak memory of each seat's program, where it is higher than the journal has had so far. */
  peakMb: z.optional(z.partialRecord(seatSchema, countSchema)),
  /** The name of the game's record, in the journal's folder. */
  record: z.optional(z.string()),
  /** The seats in which a person stepped in for a bot. */
  helped: z.optional(z.array(seatSchema)),
});

/** A player who is admitted gets the next index after the header's `players` and the earlier late-comers. */
const fieldChangeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('admit'), name: z.string() }),
  z.object({ type: z.literal('withdraw'), player: countSchema }),
]);
export type FieldChange = z.infer<typeof fieldChangeSchema>;

export const lineSchema = z.discriminatedUnion('type', [
  resultSchema,
  fieldChangeSchema,
  z.object({ type: z.literal('end') }),
]);

export type JournalResult = Omit<z.infer<typeof resultSchema>, 'type'>;

export const between = (min: number, max: number) => z.int().check(z.gte(min), z.lte(max));
const eloSchema = z.number().check(z.gte(-RUNNER_LIMITS.elo), z.lte(RUNNER_LIMITS.elo));

export const entrantSchema = z.object({
  name: z.string(),
  /** A built-in player in full, such as `engine:3`. Of a command, only its kind, such as `run`. */
  player: z.string(),
  fingerprint: z.optional(z.string()),
});

const openingSchema = z.object({ from: setupShape.from, moves: z.readonly(z.array(z.string())) });

const rulesSchema = z.object({
  ...setupShape,
  games: between(1, RUNNER_LIMITS.games),
  /** Without it, each player has the default time of its kind. */
  moveMs: z.optional(between(1, RUNNER_LIMITS.ms)),
  /** Each player's time for the whole game, in place of `moveMs`. */
  clock: z.optional(z.object({ startMs: z.number().check(z.positive()), incrementMs: millisecondsSchema })),
  /** Each pair of games starts with the next of these, in place of `from`. */
  openings: z.optional(
    z.readonly(z.array(openingSchema).check(z.minLength(1), z.maxLength(RUNNER_LIMITS.openings))),
  ),
  seed: between(0, 2 ** 32 - 1),
  /** Absent unless the user chose it. */
  openingPlies: z.optional(between(0, RUNNER_LIMITS.openingPlies)),
  maxPlies: between(1, RUNNER_LIMITS.maxPlies),
  sprt: z.optional(z.object({ elo0: eloSchema, elo1: eloSchema }).check(z.refine((s) => s.elo0 < s.elo1))),
});

export type RunnerEntrant = z.infer<typeof entrantSchema>;
export type RunnerRules = z.infer<typeof rulesSchema>;

/** The runner's own parts of a journal's header. */
export const RUNNER_JOURNAL_SCHEMA: JournalSchema<RunnerEntrant, RunnerRules> = {
  kind: 'match',
  entrants: z.array(entrantSchema).check(z.maxLength(RUNNER_LIMITS.players)),
  rules: rulesSchema.check(z.refine(isPlayable)),
};

function isPlayable(rules: RunnerRules): boolean {
  return [{ from: rules.from, moves: [] }, ...(rules.openings ?? [])].every(({ from, moves }) => {
    const start = checkSetup({ ...rules, from });
    const end = start.ok ? playMoves(start.value, moves) : start;
    return end.ok && !end.value.outcome && moves.length < rules.maxPlies;
  });
}
