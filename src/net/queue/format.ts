import * as z from 'zod/mini';
import { fail, ok, type Result } from '../../common/result.ts';
import { type Move, otherSeat, type Position } from '../../games/rules.ts';
import type { MatchResult } from '../../match/causes.ts';
import { countSchema, plySchema, resultSchema, seatSchema } from '../../match/schemas.ts';
import { failedStartSchema } from '../../session/summary-schemas.ts';
import { between, RUNNER_JOURNAL_SCHEMA, timesSchema } from '../../tournament/journal-format.ts';
import { RUNNER_LIMITS } from '../../tournament/settings.ts';

// What a match and its workers tell each other through Redis. None of it holds a command. Players are named by their
// indexes in the match's setup.

/** An even number, since both games of an opening are in one batch. */
export const MAX_BATCH_GAMES = 64;
export const RESULTS_QUEUE = 'results';

/** Workers that have the same players take their batches from the same queue. */
export const queueFor = (players: readonly number[]): string => `games-${players.join('-')}`;

/** A match says this for as long as it runs. It and `WorkerOffer` may only gain fields, as every release reads them. */
export const matchNoticeSchema = z.object({
  /** The release of tableflip, which is also the identity of the built-in players and of the rules. */
  release: z.string(),
  startedAt: z.number(),
  /** The workers whose games did not pass the replay. */
  refused: z.array(z.string()),
});

export const queueSetupSchema = z.object({
  entrants: RUNNER_JOURNAL_SCHEMA.entrants,
  rules: RUNNER_JOURNAL_SCHEMA.rules,
  startMs: between(1, RUNNER_LIMITS.ms),
  paceMs: z.optional(countSchema),
  memoryLimitMb: z.optional(countSchema),
});

/** A worker says this to a match for as long as it serves it, or cannot. */
export const workerOfferSchema = z.object({
  /** How many games it plays at once. */
  slots: between(0, RUNNER_LIMITS.concurrency),
  players: z.array(countSchema),
  /** Why it has no more players than these. */
  problem: z.optional(z.string()),
  /** The programs that it has, but could not start. */
  absent: z.array(
    z.object({ player: countSchema, reason: z.string(), failedStart: z.optional(failedStartSchema) }),
  ),
});

const positiveSchema = z.int().check(z.positive());

const placeSchema = z.object({
  first: countSchema,
  second: countSchema,
  round: positiveSchema,
  number: positiveSchema,
});

export const batchSchema = z.object({
  id: z.string(),
  places: z.array(placeSchema).check(z.maxLength(MAX_BATCH_GAMES)),
});

const playedGameSchema = z.object({
  plies: z.array(plySchema),
  result: resultSchema,
  times: z.object({ first: timesSchema, second: timesSchema }),
  refusedAnswers: z.partialRecord(seatSchema, countSchema),
});

/** Which batch a result is for. It is read first, so that the sender of a faulty result is known. */
export const senderSchema = z.object({ worker: z.string(), batch: z.string() });

export const batchResultSchema = z.object({
  games: z.array(playedGameSchema),
  /** The most memory that each player's program has used on this worker, or 0. */
  peakMb: z.array(countSchema),
  /** How long the games took together. */
  ms: z.number().check(z.nonnegative()),
});

export type MatchNotice = z.infer<typeof matchNoticeSchema>;
export type QueueSetup = z.infer<typeof queueSetupSchema>;
export type WorkerOffer = z.infer<typeof workerOfferSchema>;
export type GamePlace = z.infer<typeof placeSchema>;
export type WorkerGame = z.infer<typeof playedGameSchema>;
export type BatchResult = z.infer<typeof senderSchema> & z.infer<typeof batchResultSchema>;

/** Plays a worker's game through by the rules, and gives its result. Only a forfeit is taken on trust. */
export function replayedResult(
  start: Position,
  opening: readonly Move[],
  { plies, result }: Pick<WorkerGame, 'plies' | 'result'>,
): Result<MatchResult> {
  if (opening.some((move, ply) => plies[ply]?.move !== move))
    return fail('it does not begin with its opening');
  let position = start;
  for (const [ply, { move }] of plies.entries()) {
    const next = position.play(move);
    if (!next.ok) return fail(`move ${ply + 1} is illegal: ${next.reason}`);
    position = next.value;
  }
  const { outcome } = position;
  const { winner, cause, reason, detail, forfeit } = result;
  if (outcome && (forfeit || (winner === outcome.winner && cause === outcome.cause))) return ok(outcome);
  if (
    forfeit &&
    cause === forfeit.cause &&
    winner === (forfeit.seat === 'both' ? null : otherSeat(forfeit.seat))
  )
    return ok({ winner, cause: forfeit.cause, reason, detail, forfeit });
  return fail('its result does not follow from its moves');
}
