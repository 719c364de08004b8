import { roundTo } from '../common/numbers.ts';
import type { RoundScores, Standing, TournamentView } from '../session/summaries.ts';
import { duelConclusion, fieldConclusion } from './conclusion.ts';
import type { CrossTable, EntrantStatus } from './cross-table.ts';
import { summariseDuel } from './duel.ts';
import { pairingCount, pairingsOf, roundCount } from './schedule.ts';
import { rateField } from './statistics/ratings.ts';
import type { SprtHypotheses } from './statistics/sprt.ts';

/** Rating takes time with the cube of the field's size, so a larger field is rated only at its end. */
const MAX_LIVE_RATED_PLAYERS = 32;
const MAX_HISTORY_ROUNDS = 32;

/** What a view is made from. */
export interface ViewSource {
  /** In the order of joining, which fixes the schedule. */
  readonly entrants: readonly EntrantStatus[];
  readonly gamesPerPairing: number;
  readonly table: CrossTable;
  /** Present if two players are to be compared head to head. With `sprt`, play stops once the test is decided. */
  readonly duel?: { readonly sprt?: SprtHypotheses };
}

/** The standings, with their ratings, their history and what they show. */
export function tournamentView(source: ViewSource, round: number, isFinished: boolean): TournamentView {
  const { entrants, table, gamesPerPairing } = source;
  const ids = new Map(entrants.map(({ name }, id) => [name, id]));
  const idOf = ({ name }: Standing) => ids.get(name) ?? 0;
  const isRated = table.gamesDone > 0 && (isFinished || entrants.length <= MAX_LIVE_RATED_PLAYERS);
  const ratings = isRated ? rateField(table) : [];
  const standings = table.standings(entrants).map((standing): Standing => {
    const rating = table.gamesOf(idOf(standing)) > 0 && ratings[idOf(standing)];
    if (!rating) return standing;
    const { elo, eloLow, eloHigh } = rating;
    return { ...standing, elo: roundTo(1, elo), eloLow: roundTo(1, eloLow), eloHigh: roundTo(1, eloHigh) };
  });

  const [a, b, third] = entrants;
  const isPaired = gamesPerPairing % 2 === 0 || source.duel?.sprt !== undefined;
  const duel =
    a && b && !third && summariseDuel(table, { players: [a.name, b.name], isPaired, ...source.duel });
  const repeatedGames = table.repeats.count;
  const evidence = { games: table.gamesDone, repeatedGames, forfeitedGames: table.conduct.forfeitedGames };
  return {
    phase: isFinished ? 'finished' : 'playing',
    round,
    rounds: roundCount(entrants.length),
    gamesDone: table.gamesDone,
    games: isFinished ? table.gamesDone : pairingCount(entrants.length) * gamesPerPairing,
    standings,
    repeatedGames,
    history: historyOf(source, standings.map(idOf), isFinished),
    ...(duel && source.duel && { duel }),
    ...(isRated && {
      conclusion: duel ? duelConclusion(duel, evidence) : fieldConclusion(standings, evidence),
    }),
  };
}

/** Each pairing belongs to one round, so the cross table alone gives the scores after every finished round. */
function historyOf(source: ViewSource, order: readonly number[], isFinished: boolean): RoundScores[] {
  const { table, gamesPerPairing } = source;
  const rounds = roundCount(order.length);
  const stride = Math.ceil(rounds / MAX_HISTORY_ROUNDS);
  const scores = order.map(() => 0);
  const history: RoundScores[] = [];
  for (let round = 1; round <= rounds; round++) {
    const pairings = pairingsOf(order.length, round - 1);
    if (!isFinished && pairings.some((pairing) => table.gamesBetween(pairing) < gamesPerPairing)) break;
    for (const [a, b] of pairings) {
      scores[a] = (scores[a] ?? 0) + table.points(a, b);
      scores[b] = (scores[b] ?? 0) + table.points(b, a);
    }
    if ((rounds - round) % stride === 0) history.push({ round, scores: order.map((id) => scores[id] ?? 0) });
  }
  return history;
}
