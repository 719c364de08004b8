import { otherSeat, SEATS } from '../games/rules.ts';
import { gameNumberIn } from '../match/labels.ts';
import type { Match } from '../match/match.ts';
import type { DuelSummary, Standing, TournamentView } from '../session/summaries.ts';
import { duelFromCounts, type PairCounter } from './duel.ts';

interface PlayerResults {
  wins: number;
  draws: number;
  losses: number;
  /** The points taken from each opponent, by name. */
  readonly against: Map<string, number>;
}

/** The results of some games, by player. Its memory does not grow with the number of games. */
export class ResultTally {
  games = 0;
  readonly players = new Map<string, PlayerResults>();

  /** Like the standings, it skips a game that was abandoned, and counts a double forfeit as a loss for both. */
  add({ result, players }: Pick<Match, 'result' | 'players'>): void {
    if (!result || !(result.winner || result.forfeit)) return;
    this.games++;
    for (const seat of SEATS) {
      const own = this.players.get(players[seat]) ?? { wins: 0, draws: 0, losses: 0, against: new Map() };
      const points = result.winner === seat ? 1 : result.winner === 'draw' ? 0.5 : 0;
      const opponent = players[otherSeat(seat)];
      own[points === 1 ? 'wins' : points === 0 ? 'losses' : 'draws']++;
      own.against.set(opponent, (own.against.get(opponent) ?? 0) + points);
      this.players.set(players[seat], own);
    }
  }
}

const gameNumber = ({ label }: Match): number => gameNumberIn(label) ?? 0;

/** Counts a finished game of a duel. */
export function addToPairs(pairs: PairCounter, match: Match, duel: DuelSummary): void {
  const first = match.players.first === duel.players[0] ? 0 : 1;
  if (match.result) pairs.add({ first, game: gameNumber(match), winner: match.result.winner });
}

/** A duel at these earlier standings. A pair goes if either of its games is `hidden`; the other may be in `shown`. */
export function earlierDuel(
  duel: DuelSummary,
  { standings, games }: TournamentView,
  hidden: PairCounter,
  shown: readonly Match[],
): DuelSummary {
  for (const match of shown) if (hidden.isWaitingFor(gameNumber(match))) addToPairs(hidden, match, duel);
  const { wins = 0, draws = 0, losses = 0 } = standings.find(({ name }) => name === duel.players[0]) ?? {};
  const pairs = duel.pairs.map((count, index) => Math.max(0, count - (hidden.counts[index] ?? 0)));
  const isPaired = games % 2 === 0 || duel.sprt !== undefined;
  return duelFromCounts({ wins, draws, losses, pairs }, { ...duel, isPaired });
}

/** The standings without some of their games. Ratings, conduct and history are left out, since they count all games. */
export function withoutResults(view: TournamentView, tallies: readonly ResultTally[]): TournamentView {
  const less = (total: number, name: string, count: (results: PlayerResults) => number | undefined) =>
    tallies.reduce((rest, { players }) => {
      const results = players.get(name);
      return Math.max(0, rest - ((results && count(results)) ?? 0));
    }, total);

  const rows = view.standings.map(({ name, against, helped, helpedGames, ...all }, index) => {
    const wins = less(all.wins, name, ({ wins }) => wins);
    const draws = less(all.draws, name, ({ draws }) => draws);
    const losses = less(all.losses, name, ({ losses }) => losses);
    const pointsFrom = (other: { name: string; index: number }) =>
      less(against[other.index] ?? 0, name, (results) => results.against.get(other.name));
    const standing = {
      name,
      score: wins + draws / 2,
      wins,
      draws,
      losses,
      helped,
      helpedGames,
      connected: true,
    };
    return { name, index, standing, pointsFrom };
  });
  // Ties go by name, because the view's own order would tell who ends up ahead.
  rows.sort((a, b) => b.standing.score - a.standing.score || (a.name < b.name ? -1 : 1));

  const standings = rows.map(
    (row): Standing => ({
      ...row.standing,
      against: rows.map((other) => {
        const points = row.pointsFrom(other);
        return points + other.pointsFrom(row) > 0 ? points : null;
      }),
    }),
  );
  const gamesDone = Math.max(0, view.gamesDone - tallies.reduce((sum, { games }) => sum + games, 0));
  return {
    phase: 'playing',
    round: view.round,
    rounds: view.rounds,
    games: view.games,
    gamesDone,
    standings,
  };
}
