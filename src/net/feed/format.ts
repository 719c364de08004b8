import * as z from 'zod/mini';
import { GAME_IDS } from '../../games/games.ts';
import {
  cheatSchema,
  countSchema as count,
  playersSchema,
  plySchema,
  resultSchema,
  variantSchema,
} from '../../match/schemas.ts';
import { SOURCES } from '../../match/traits.ts';

const logLines = z.readonly(
  z.array(z.object({ from: z.string(), text: z.string(), problem: z.optional(z.string()) })),
);
const clock = z.optional(z.object({ leftMs: z.number(), fullMs: z.number(), running: z.boolean() }));

const matchState = z.object({
  type: z.literal('match'),
  /** Unique within a run, which an Arena's battle ids need not be. */
  key: count,
  id: z.string(),
  game: z.enum(GAME_IDS),
  variant: variantSchema,
  source: z.enum(SOURCES),
  label: z.string(),
  players: playersSchema,
  status: z.enum(['waiting', 'live', 'finished']),
  startInMs: z.optional(z.number()),
  plies: z.array(plySchema),
  clocks: z.object({ first: clock, second: clock }),
  log: logLines,
  cheat: z.optional(cheatSchema),
  result: z.optional(resultSchema),
});

const battleScore = z.object({
  id: z.string(),
  score: z.number(),
  message: z.string(),
  case: z.optional(z.string()),
  max: z.optional(z.number()),
  why: z.optional(z.string()),
});

const scorecard = z.object({
  game: z.enum(GAME_IDS),
  score: z.number(),
  max: z.number(),
  battles: z.readonly(z.array(battleScore)),
});

const standing = z.object({
  name: z.string(),
  score: z.number(),
  wins: count,
  draws: count,
  losses: count,
  connected: z.boolean(),
  against: z.readonly(z.array(z.nullable(z.number()))),
});

const tournamentView = z.object({
  phase: z.enum(['lobby', 'playing', 'finished']),
  expected: z.optional(count),
  round: count,
  rounds: count,
  gamesDone: count,
  games: count,
  standings: z.readonly(z.array(standing)),
});

export const feedMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('hello'), version: count, run: z.string(), keys: z.array(count) }),
  z.object({
    type: z.literal('room'),
    title: z.string(),
    status: z.string(),
    progress: z.optional(z.object({ done: z.number(), total: z.number() })),
    log: logLines,
  }),
  matchState,
  z.object({ type: z.literal('gone'), key: count }),
  z.object({ type: z.literal('notice'), number: count, text: z.string() }),
  z.object({ type: z.literal('score'), number: count, scorecard }),
  z.object({ type: z.literal('tournament'), view: tournamentView }),
  z.object({ type: z.literal('end'), failure: z.optional(z.string()) }),
]);

export type FeedMessage = z.infer<typeof feedMessage>;
export type MatchState = z.infer<typeof matchState>;
