import * as z from 'zod/mini';
import { cheatSchema, countSchema, matchShape, plySchema, resultSchema } from '../../match/schemas.ts';
import type { Session } from '../../session/session.ts';
import { scorecardSchema, tournamentViewSchema } from '../../session/summary-schemas.ts';

// The spectator feed is a stream of server-sent events, each of them one JSON message of this file.

/** Raise it only for a change that an older `watch` would misread. New fields and new message types are safe. */
export const FEED_VERSION = 1;

/** The stores that a feed carries. */
export type FeedSession = Pick<
  Session,
  'matches' | 'notices' | 'log' | 'scorecards' | 'tournament' | 'status' | 'lifetime'
>;

const logLinesSchema = z.readonly(
  z.array(
    z.object({
      from: z.string(),
      text: z.string(),
      problem: z.optional(z.string()),
      /** In a match's log, how many plies had been played when the line came. An older server does not say. */
      ply: z.optional(countSchema),
    }),
  ),
);
const clockSchema = z.optional(z.object({ leftMs: z.number(), fullMs: z.number(), running: z.boolean() }));

export const matchStateSchema = z.object({
  type: z.literal('match'),
  /** Identifies the match. An Arena's battle id would not do, since it need not be unique. */
  key: countSchema,
  // Until a battle has ended its `id` is an alias, since the true one would let a spectator play it.
  ...matchShape,
  status: z.enum(['waiting', 'live', 'finished']),
  startInMs: z.optional(z.number()),
  plies: z.array(plySchema),
  clocks: z.object({ first: clockSchema, second: clockSchema }),
  log: logLinesSchema,
  cheat: z.optional(cheatSchema),
  result: z.optional(resultSchema),
});

export const feedMessageSchema = z.discriminatedUnion('type', [
  // Always first, and again, with the version of its setup, before a match that release 0.2.0 would misread.
  // `run` identifies the server's process, and `keys` lists the matches that it has.
  z.object({ type: z.literal('hello'), version: countSchema, run: z.string(), keys: z.array(countSchema) }),
  // The session's status and log. Version 1 fixed the name `room`.
  z.object({
    type: z.literal('room'),
    title: z.string(),
    status: z.string(),
    progress: z.optional(z.object({ done: z.number(), total: z.number() })),
    log: logLinesSchema,
  }),
  matchStateSchema,
  // A match was removed before it finished.
  z.object({ type: z.literal('gone'), key: countSchema }),
  // Notices and scores are numbered from 1, so that a spectator who reconnects can skip those already seen.
  z.object({ type: z.literal('notice'), number: countSchema, text: z.string() }),
  z.object({ type: z.literal('score'), number: countSchema, scorecard: scorecardSchema }),
  z.object({ type: z.literal('tournament'), view: tournamentViewSchema }),
  z.object({ type: z.literal('end'), failure: z.optional(z.string()) }),
]);

export type FeedMessage = z.infer<typeof feedMessageSchema>;
export type FeedMatch = z.infer<typeof matchStateSchema>;
