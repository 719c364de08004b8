import { roundTo } from '../common/numbers.ts';
import type { DuelSummary, RoundScores, Standing, TournamentView } from '../session/summaries.ts';
import { conclusionOf } from './conclusion.ts';
import type { CrossTable, EntrantStatus } from './cross-table.ts';
import { duelLlr, summariseDuel } from './duel.ts';
import { pairingCount, pairingsOf, roundCount, stillIn } from './schedule.ts';
import { isFieldLeadClear } from './significance.ts';
import { type Rating, rateField, type SprtHypotheses, sprtVerdict } from './statistics.ts';

/** Rating takes time with the cube of the field's size, so a larger field is rated only at its end. */
export const MAX_LIVE_RATED_PLAYERS = 32;
const MAX_HISTORY_ROUNDS = 32;

/** What a league knows of the entrants beyond their table. Each is given by its place among them. */
export interface LeagueSource {
  readonly name: string;
  /** Numbers that stay with the entrants from run to run, whoever else takes part. */
  readonly ids: readonly number[];
  versionOf(place: number): number;
  ratings(isFinal: boolean): readonly (Rating | undefined)[];
}

/** What a view is made from. */
export interface ViewSource {
  /** In the order of joining, which fixes the schedule. */
  readonly entrants: readonly EntrantStatus[];
  readonly gamesPerPairing: number;
  readonly table: CrossTable;
  readonly league?: LeagueSource;
  /** Present if two players are to be compared head to head. With `sprt`, play stops once the test is decided. */
  readonly duel?: { readonly sprt?: SprtHypotheses };
  /** What the user can do to get more different games. */
  readonly repeatAdvice?: string;
}

/** A test gives up after this many repeats in a row, or after ten for each different game if that is fewer. */
const MAX_REPEATS_IN_A_ROW = 100;

/** Why a duel's sequential test needs no more games, if it does not. */
export function endOfTest({ duel, table }: ViewSource): 'decided' | 'repeats' | undefined {
  if (!duel?.sprt) return undefined;
  if (sprtVerdict(duelLlr(table.duelCounts, duel.sprt))) return 'decided';
  const { count, inARow } = table.repeats;
  const limit = Math.min(MAX_REPEATS_IN_A_ROW, 10 * (table.gamesDone - count));
  return inARow > 0 && inARow >= limit ? 'repeats' : undefined;
}

/** The games that are left to play, but that an absent player is in. */
function openGamesOf(source: ViewSource): number {
  const { entrants, table, gamesPerPairing } = source;
  if (endOfTest(source)) return 0;
  let open = 0;
  for (const [a, { absence, isWithdrawn }] of entrants.entries()) {
    if (!absence || isWithdrawn) continue;
    for (const [b, other] of entrants.entries())
      if (!other.isWithdrawn && (!other.absence || b < a))
        open += gamesPerPairing - table.gamesBetween([a, b]);
  }
  return open;
}

function whyNoVerdict(source: ViewSource, openGames: number): TournamentView['noVerdict'] {
  const { entrants, table } = source;
  if (openGames > 0 && stillIn(entrants).filter(({ absence }) => !absence).length < 2) return 'absent';
  if (table.programs.changed.size > 0) return 'changed';
  if (table.conduct.forfeitsBeforeMoving > table.gamesDone / 2) return 'forfeits';
  return endOfTest(source) === 'repeats' ? 'repeats' : undefined;
}

/** Whatever qualifies the conclusion. */
function caveatsOf(source: ViewSource) {
  const { entrants, table } = source;
  const openGames = openGamesOf(source);
  const admitted = entrants.flatMap(({ name, isLate }) => (isLate ? name : []));
  const withdrawn = entrants.flatMap(({ name, isWithdrawn }) => (isWithdrawn ? name : []));
  return {
    repeatedGames: table.repeats.count,
    forfeits: table.conduct.forfeitedGames,
    openGames,
    absent: stillIn(entrants).flatMap(({ name, absence }) => (absence ? name : [])),
    changed: entrants.flatMap(({ name }, id) => (table.programs.changed.has(id) ? name : [])),
    noVerdict: whyNoVerdict(source, openGames),
    ...(admitted.length > 0 && { admitted }),
    ...(withdrawn.length > 0 && { withdrawn }),
  };
}

function duelOf(source: ViewSource, hasVerdict: boolean): DuelSummary | undefined {
  const [a, b, third] = source.entrants;
  if (!a || !b || third) return undefined;
  const isPaired = source.gamesPerPairing % 2 === 0 || source.duel?.sprt !== undefined;
  const duel = summariseDuel(source.table.duelCounts, {
    players: [a.name, b.name],
    isPaired,
    ...source.duel,
  });
  return hasVerdict ? duel : { ...duel, verdict: null };
}

/** A sequential test stops when it chooses to, so only its own verdict holds. */
function strongerIn({ players, sprt, verdict, eloLow, eloHigh }: DuelSummary): string | undefined {
  if (sprt) return verdict === 'H1' && sprt.elo0 >= 0 ? players[0] : undefined;
  return (eloLow ?? 0) > 0 ? players[0] : (eloHigh ?? 0) < 0 ? players[1] : undefined;
}

/** The standings, with their ratings, their history and what they show. */
export function tournamentView(source: ViewSource, round: number, isFinished: boolean): TournamentView {
  const { entrants, table, gamesPerPairing, league } = source;
  const ids = new Map(entrants.map(({ name }, id) => [name, id]));
  const idOf = ({ name }: Standing) => ids.get(name) ?? 0;
  const isJudged = isFinished || (table.gamesDone > 0 && entrants.length <= MAX_LIVE_RATED_PLAYERS);
  const evidence = isJudged ? table.evidence() : undefined;
  const ratings = league ? league.ratings(isFinished) : evidence ? rateField(evidence) : [];
  const standings = table.standings(entrants).map((row): Standing => {
    const standing = league ? { ...row, version: league.versionOf(idOf(row)) } : row;
    const rating = ratings[idOf(standing)];
    if (!rating) return standing;
    const { elo, eloLow, eloHigh } = rating;
    return { ...standing, elo: roundTo(1, elo), eloLow: roundTo(1, eloLow), eloHigh: roundTo(1, eloHigh) };
  });

  const caveats = caveatsOf(source);
  const duel = duelOf(source, !caveats.noVerdict);
  const scheduled = pairingCount(stillIn(entrants).length) * gamesPerPairing;
  const view: TournamentView = {
    phase: isFinished ? 'finished' : 'playing',
    round,
    rounds: roundCount(entrants.length),
    gamesDone: table.gamesDone,
    games: isFinished ? table.gamesDone + caveats.openGames : scheduled,
    standings,
    ...(league && { league: league.name }),
    ...caveats,
    // Once the field has changed, a pairing no longer says in which round it was played.
    history: caveats.admitted || caveats.withdrawn ? [] : historyOf(source, standings.map(idOf), isFinished),
    ...(duel && source.duel && { duel }),
  };
  const [leader, ...others] = standings;
  if (!evidence || !leader) return view;

  const rated = others.filter(({ elo }) => elo !== undefined);
  const rivals = rated.filter((rival) => !isFieldLeadClear(evidence, idOf(leader), idOf(rival)));
  const finding = duel
    ? { strongest: strongerIn(duel) }
    : {
        strongest: rated.length > 0 && rivals.length === 0 ? leader.name : undefined,
        rivals: rivals.map(({ name }) => name),
      };
  const judged = caveats.noVerdict ? view : { ...view, ...finding };
  return { ...judged, conclusion: conclusionOf(judged, duel, source.repeatAdvice) };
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
