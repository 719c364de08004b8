import * as z from 'zod/mini';
import { GAME_IDS } from '../games/games.ts';
import { FORFEIT_CAUSES } from '../match/causes.ts';
import { countSchema } from '../match/schemas.ts';

// Scorecards and standings, as other processes send them. Their types, in summaries.ts, are made from these schemas.

const listOf = <T extends z.ZodMiniType>(item: T) => z.readonly(z.array(item));
const optionalNumber = z.optional(z.number());

/** Why a program did not start, with its output set apart, since output may hold secrets. */
export const failedStartSchema = z.object({
  /** The message for the user, without the output and the path of its file. */
  text: z.string(),
  hasCrashed: z.boolean(),
  /** The last lines that it printed. */
  output: listOf(z.string()),
});

export const battleScoreSchema = z.object({
  id: z.string(),
  score: z.number(),
  /** The Arena's own words about the battle. */
  message: z.string(),
  /** The case's name and the most points that it gives, where they are known. */
  case: z.optional(z.string()),
  max: optionalNumber,
  /** In plain words, why points were lost. */
  why: z.optional(z.string()),
  /** How the process of a bot that we run had ended, if that is why. */
  cause: z.catch(z.optional(z.enum(FORFEIT_CAUSES)), undefined),
  /** Sentences about habits that the original server punishes. */
  warnings: z.optional(listOf(z.string())),
});

export const refusedRequestSchema = z.object({
  /** The method and the path. */
  request: z.string(),
  status: countSchema,
  reason: z.string(),
  count: countSchema,
  /** The id of the battle that it was for, unless it named none. */
  battle: z.optional(z.string()),
});

export const scorecardSchema = z.object({
  /** Present if no battle was played because the bot did not start. Each `why` then quotes its output. */
  failedStart: z.optional(failedStartSchema),
  /** The bot's name in a roster. */
  bot: z.optional(z.string()),
  game: z.enum(GAME_IDS),
  score: z.number(),
  max: z.number(),
  battles: listOf(battleScoreSchema),
  refused: z.optional(listOf(refusedRequestSchema)),
  /** The most memory that a bot that we run has used. */
  peakMb: optionalNumber,
});

export const conductSchema = z.object({
  forfeits: z.partialRecord(z.enum(FORFEIT_CAUSES), countSchema),
  /** The time for a move. Absent until one has been timed. */
  meanMs: optionalNumber,
  worstMs: optionalNumber,
  /** Answers that were refused and asked for again, if any. */
  refusedAnswers: z.optional(countSchema),
  /** The most memory that its program has used, where that is measured. */
  peakMb: optionalNumber,
});

/** `game` is which game between the two, from 1. */
export const helpedGameSchema = z.object({ opponent: z.string(), game: countSchema });

export const standingSchema = z.object({
  name: z.string(),
  score: z.number(),
  wins: countSchema,
  draws: countSchema,
  losses: countSchema,
  connected: z.boolean(),
  /** In a league, which version of its program this is, from 1. */
  version: z.optional(countSchema),
  /** Why its program could not be started. */
  absence: z.optional(z.string()),
  /** Present wherever `absence` may quote the program's output. */
  failedStart: z.optional(failedStartSchema),
  /** Points taken from each player, in the order of the standings; null where they have not met. */
  against: listOf(z.nullable(z.number())),
  /** Its rating against the field's mean, or in a league against baseline, with the 95% interval. Absent until it is rated. */
  elo: optionalNumber,
  eloLow: optionalNumber,
  eloHigh: optionalNumber,
  /** How many of its losses were forfeits. An older server's feed has neither this nor `conduct`. */
  forfeits: z.optional(countSchema),
  // A later release may know more causes of a forfeit.
  conduct: z.catch(z.optional(conductSchema), undefined),
  /** In how many games a person stepped in for it, if any. */
  helped: z.optional(countSchema),
  helpedGames: z.optional(listOf(helpedGameSchema)),
});

export const roundScoresSchema = z.object({ round: countSchema, scores: listOf(z.number()) });

export const duelSchema = z.object({
  players: z.readonly(z.tuple([z.string(), z.string()])),
  wins: countSchema,
  draws: countSchema,
  losses: countSchema,
  /** Pairs of games with two losses, a loss and a draw, an even score, a win and a draw, and two wins. */
  pairs: listOf(countSchema),
  /** How many games ended in a forfeit, and how many repeated an earlier one. */
  forfeits: z.optional(countSchema),
  repeatedGames: z.optional(countSchema),
  /** The lead and its 95% interval. Null is infinite, as after a sweep. */
  elo: z.nullable(z.number()),
  eloLow: z.nullable(z.number()),
  eloHigh: z.nullable(z.number()),
  /** The likelihood of superiority. */
  los: z.number(),
  /** The hypotheses of the sequential test, its log-likelihood ratio, and the hypothesis that it has accepted. */
  sprt: z.optional(z.object({ elo0: z.number(), elo1: z.number() })),
  llr: optionalNumber,
  verdict: z.nullable(z.enum(['H0', 'H1'])),
});

export const tournamentViewSchema = z.object({
  phase: z.enum(['lobby', 'playing', 'finished']),
  /** The name of the league that it is a run of. */
  league: z.optional(z.string()),
  /** The tournament starts when this many players have joined. */
  expected: z.optional(countSchema),
  /** From 1; 0 in the lobby. */
  round: countSchema,
  rounds: countSchema,
  gamesDone: countSchema,
  games: countSchema,
  /** Best first; in the lobby, in the order of joining. */
  standings: listOf(standingSchema),
  /** The finished rounds, oldest first. Of more than 32, evenly spaced ones. */
  history: z.optional(listOf(roundScoresSchema)),
  /** How many games repeated an earlier one move for move. */
  repeatedGames: z.optional(countSchema),
  /** How many games ended in a forfeit. */
  forfeits: z.optional(countSchema),
  /** The players whose programs could not be started, and the games that this leaves unplayed. */
  absent: z.optional(listOf(z.string())),
  openGames: z.optional(countSchema),
  /** The players whom a host admitted after the start, and those whom it withdrew, who are not in the standings. */
  admitted: z.optional(listOf(z.string())),
  withdrawn: z.optional(listOf(z.string())),
  /** The players who have played with more than one program. */
  changed: z.optional(listOf(z.string())),
  /** Why nothing can be concluded, whatever the score. A later release may know more reasons. */
  noVerdict: z.catch(z.optional(z.enum(['absent', 'changed', 'forfeits', 'repeats'])), undefined),
  /** The player whom the games show to be stronger than every other. */
  strongest: z.optional(z.string()),
  /** In a field, those who could be as strong as the leader. */
  rivals: z.optional(listOf(z.string())),
  /** Present in a match of two players. */
  duel: z.optional(duelSchema),
  /** Plain sentences on what the results show, or that they show nothing yet. */
  conclusion: z.optional(z.string()),
});
