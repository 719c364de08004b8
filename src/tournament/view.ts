import { roundTo } from '../common/numbers.ts';
import { plural } from '../common/text.ts';
import type { DuelSummary, RoundScores, Standing, TournamentView } from '../session/summaries.ts';
import type { CrossTable, EntrantStatus } from './cross-table.ts';
import { summariseDuel } from './duel.ts';
import { signedElo } from './result-tables.ts';
import { pairingCount, pairingsOf, roundCount } from './schedule.ts';
import { rateField, type SprtHypotheses } from './statistics.ts';

/** What a conclusion rests on. */
interface Evidence {
  readonly games: number;
  readonly repeatedGames: number;
  readonly forfeitedGames: number;
}

/** Six wins in a row are the fewest that luck gives less than one time in twenty. Intervals mislead below that. */
const MIN_LEAD = 6;

/** A repeated game is no new evidence, so it adds nothing to a lead. */
const isEnoughLead = (lead: number, { games, repeatedGames }: Evidence): boolean =>
  lead * (1 - repeatedGames / games) >= MIN_LEAD;

/** Plain sentences on what a duel shows. */
function duelConclusion(duel: DuelSummary, evidence: Evidence): string {
  return withCaveats(sprtFinding(duel) ?? duelFinding(duel, evidence), evidence);
}

function sprtFinding({ players: [a, b], sprt, verdict }: DuelSummary): string | undefined {
  if (!sprt) return undefined;
  const [elo0, elo1] = [signedElo(sprt.elo0, 1), signedElo(sprt.elo1, 1)];
  if (!verdict)
    return `The test shows nothing yet: it needs more games to tell whether ${a} is ${elo0} or ${elo1} Elo against ${b}.`;
  return verdict === 'H1'
    ? `The test passed (H1): ${a} is more than ${elo0} Elo against ${b}${sprt.elo0 >= 0 ? ', so it is stronger' : ''}.`
    : `The test failed (H0): ${a} is less than ${elo1} Elo against ${b}.`;
}

function duelFinding({ players, wins, losses, eloLow, eloHigh }: DuelSummary, evidence: Evidence): string {
  const isAhead = wins > losses;
  const [leader, other] = isAhead ? players : [players[1], players[0]];
  const [low, high] = [eloLow ?? -Infinity, eloHigh ?? Infinity];
  const [min, max] = isAhead ? [low, high] : [-high, -low];
  if (min <= 0 || !isEnoughLead(Math.abs(wins - losses), evidence))
    return `This shows nothing yet: after ${plural(evidence.games, 'game')}, either player could be the stronger.`;
  const range = max === Infinity ? `at least ${Math.round(min)}` : `${Math.round(min)} to ${Math.round(max)}`;
  return `${leader} is stronger than ${other}, by ${range} Elo (95% confidence).`;
}

/** Plain sentences on what a rated field shows. The leader is clear if its interval lies above every other's. */
function fieldConclusion([leader, ...others]: readonly Standing[], evidence: Evidence): string {
  const rival = others.find(({ eloHigh = Infinity }) => eloHigh >= (leader?.eloLow ?? -Infinity));
  const isClear = leader && !rival && isEnoughLead(leader.wins - leader.losses, evidence);
  const finding = isClear
    ? `${leader.name} is the strongest: its 95% interval lies above all the others.`
    : `This shows nothing yet about who is strongest: after ${plural(evidence.games, 'game')}, ${(rival ?? others[0])?.name} could be as strong as ${leader?.name}.`;
  return withCaveats(finding, evidence);
}

function withCaveats(finding: string, { games, repeatedGames, forfeitedGames }: Evidence): string {
  const sentences = [finding];
  if (repeatedGames > 0) {
    const effect = repeatedGames > games / 20 ? ', so the figures look surer than they are' : '';
    sentences.push(`${repeatedGames} of ${plural(games, 'game')} repeated an earlier one${effect}.`);
  }
  if (forfeitedGames > 0) sentences.push(`${forfeitedGames} of ${plural(games, 'game')} ended in a forfeit.`);
  return sentences.join(' ');
}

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
