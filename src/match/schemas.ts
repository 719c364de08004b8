import * as z from 'zod/mini';
import { GAME_IDS, SEATS } from '../games/rules.ts';
import { FORFEIT_CAUSES } from './causes.ts';
import { MOVERS, SOURCES } from './match.ts';

// Schemas for the parts of a match, shared by the record format and the spectator feed.

export const countSchema = z.int().check(z.nonnegative());
export const seatSchema = z.enum(SEATS);
const playersSchema = z.object({ first: z.string(), second: z.string() });
export const plySchema = z.object({ move: z.string(), by: z.enum(MOVERS), clockMs: z.optional(z.number()) });

/** The fields of a `GameSetup`. Only the game knows its options and positions, so pass them to `checkSetup` too. */
export const setupShape = {
  game: z.enum(GAME_IDS),
  variant: z.optional(z.record(z.string(), z.optional(z.union([z.number(), z.boolean()])))),
  from: z.optional(z.string()),
};

/** What a record's header and the feed both say of a match before its moves. */
export const matchShape = {
  id: z.string(),
  ...setupShape,
  source: z.enum(SOURCES),
  label: z.string(),
  round: z.optional(countSchema),
  number: z.optional(countSchema),
  case: z.optional(z.string()),
  arenaSeat: z.optional(seatSchema),
  players: playersSchema,
};

/** An older release gives no kind, and a later one may know more. `readCheat` deals with both. */
export const cheatSchema = z.object({
  seat: seatSchema,
  kind: z.optional(z.string()),
  reason: z.string(),
  brief: z.optional(z.string()),
  event: z.optional(z.string()),
});

export const pointsSchema = z.object({ score: z.number(), max: z.number() });
const forfeitSchema = z.object({
  seat: z.enum([...SEATS, 'both']),
  cause: z.enum(FORFEIT_CAUSES),
  lastSent: z.optional(z.string()),
  lastAnswer: z.optional(z.string()),
  refusal: z.optional(z.string()),
  likelyCause: z.optional(z.string()),
  output: z.optional(z.readonly(z.array(z.string()))),
});

/** An older release gives no cause, and a later one may know more. `readResult` deals with both. */
export const resultSchema = z.object({
  winner: z.nullable(z.enum([...SEATS, 'draw'])),
  cause: z.optional(z.string()),
  reason: z.string(),
  detail: z.optional(z.string()),
  flippedBy: z.optional(seatSchema),
  loser: z.optional(seatSchema),
  // A later release may know more causes. The result stands without its diagnosis.
  forfeit: z.catch(z.optional(forfeitSchema), undefined),
  helped: z.optional(z.readonly(z.array(seatSchema))),
});
