import * as z from 'zod/mini';
import { printable } from '../../common/text.ts';
import { SEATS } from '../../games/rules.ts';
import { HELP_KINDS } from '../../match/match.ts';
import { countSchema, seatSchema } from '../../match/schemas.ts';
import { matchStateSchema } from '../feed/format.ts';
import { MAX_NAME_LENGTH, OFFER_KINDS } from '../feed/page-format.ts';

// What passes between a host and a guest. An invite is one address: a GET gives the page or the event stream, and a
// POST acts. A terminal's stream has the messages of this file, and a browser's has those of the page.

export const FRIEND_VERSION = 1;

/** The host sends the state at least this often, and the guest answers. */
export const SEAT_HEARTBEAT_MS = 5000;
/** After this long a silence, either side takes the connection for dead. */
export const SEAT_SILENCE_MS = 3 * SEAT_HEARTBEAT_MS;

const helpSchema = z.readonly(z.array(z.enum(HELP_KINDS)).check(z.maxLength(HELP_KINDS.length)));
const kindSchema = z.enum(OFFER_KINDS);
const offerSchema = z.object({ kind: kindSchema, by: seatSchema });

/** Every action names its game, so that a late one cannot reach the rematch. */
export const actionSchema = z.discriminatedUnion('type', [
  // It says that the guest is still there. Before the guest has joined, it asks whether the seat is free.
  z.object({ type: z.literal('here'), match: z.optional(z.string()), help: z.optional(helpSchema) }),
  z.object({
    type: z.literal('move'),
    match: z.string(),
    ply: countSchema,
    move: z.string().check(z.maxLength(32)),
    by: z.optional(z.enum(['person', 'engine'])),
    help: z.optional(helpSchema),
  }),
  z.object({ type: z.enum(['offer', 'accept', 'decline']), match: z.string(), kind: kindSchema }),
  z.object({ type: z.literal('resign'), match: z.string() }),
]);

const tableSchema = z.object({
  /** The guest's. */
  seat: seatSchema,
  match: z.string(),
  /** Which game of the series it is, from 1. */
  number: countSchema,
  /** With this game counted, once it is over. */
  score: z.record(z.enum(SEATS), z.number()),
  help: z.record(z.enum(SEATS), helpSchema),
  offer: z.optional(offerSchema),
  /** The last offer, if it was declined and nothing has happened since. */
  declined: z.optional(offerSchema),
});

export const seatMessageSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('state'),
    version: z.literal(FRIEND_VERSION),
    table: tableSchema,
    game: z.pick(matchStateSchema, {
      game: true,
      variant: true,
      from: true,
      label: true,
      players: true,
      plies: true,
      clocks: true,
      result: true,
    }),
  }),
  // The host has left for good.
  z.object({ type: z.literal('end') }),
]);

export type FriendAction = z.infer<typeof actionSchema>;
/** All that two friends have between them, besides the game itself. */
export type TableState = z.infer<typeof tableSchema>;
export type SeatMessage = z.infer<typeof seatMessageSchema>;

/** A name as one short, harmless line. */
export const cleanName = (name: string): string =>
  [...printable(name.trim())].slice(0, MAX_NAME_LENGTH).join('').trim();
