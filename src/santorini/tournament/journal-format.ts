import * as z from 'zod/mini';
import { SEATS } from '../../games/rules.ts';
import { HOUSE_KINDS, MAX_GAMES, MAX_PLAYERS, MAX_WAIT_MS, STUCK_RULES } from '../settings.ts';

const between = (least: number, most: number) => z.int().check(z.gte(least), z.lte(most));

export const anyVersion = z.object({ type: z.literal('tournament'), version: z.int() });

export const JOURNAL_VERSION = 1;

export const heading = z.object({
  type: z.literal('tournament'),
  version: z.literal(JOURNAL_VERSION),
  started: z.string(),
  players: z.array(z.object({ name: z.string(), house: z.optional(z.enum(HOUSE_KINDS)) })).check(
    z.minLength(2),
    z.maxLength(MAX_PLAYERS),
    z.refine((players) => new Set(players.map(({ name }) => name)).size === players.length),
  ),
  terms: z.object({
    games: between(1, MAX_GAMES),
    moveMs: between(1, MAX_WAIT_MS),
    stuck: z.enum(STUCK_RULES),
    maxTurns: z.optional(z.int().check(z.positive())),
    thinkMs: z.optional(between(1, MAX_WAIT_MS)),
  }),
});

const result = z.object({
  type: z.literal('result'),
  /** Places in the heading's `players`, from 0. */
  first: between(0, MAX_PLAYERS - 1),
  second: between(0, MAX_PLAYERS - 1),
  /** Which game between these two, from 1. */
  game: between(1, MAX_GAMES),
  winner: z.nullable(z.enum([...SEATS, 'draw'])),
  reason: z.string(),
});

export const entry = z.discriminatedUnion('type', [result, z.object({ type: z.literal('end') })]);

export type Heading = z.infer<typeof heading>;
export type Entry = z.infer<typeof entry>;
export type GameResult = Omit<z.infer<typeof result>, 'type'>;
