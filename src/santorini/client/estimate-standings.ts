import type { TournamentView } from '../../session/summaries.ts';
import { pairingCount, roundCount } from '../../tournament/schedule.ts';
import type { ReportedScore } from '../protocol.ts';

/** The results of the games that we played ourselves. */
export interface OwnResults {
  wins: number;
  draws: number;
  losses: number;
}

/**
 * The table that a results line implies. It holds only names and scores, but everyone has played as many games as we
 * did. Two draws of another player cannot be told from a win and a loss, so the fewest draws are assumed.
 */
export function estimateStandings(
  scores: readonly ReportedScore[],
  name: string,
  own: OwnResults,
): TournamentView {
  const points = scores.reduce((sum, { score }) => sum + score, 0);
  const ownGames = own.wins + own.draws + own.losses;
  const gamesEach = Math.max(ownGames, Math.ceil((2 * points) / scores.length));
  const standings = scores.map(({ name: player, score }) => {
    const draws = player === name ? own.draws : Number(!Number.isInteger(score));
    const wins = Math.max(0, Math.round(score - draws / 2));
    const losses = Math.max(0, gamesEach - wins - draws);
    return { name: player, score, wins, draws, losses, connected: true, against: [] };
  });
  const rounds = roundCount(scores.length);
  const games = Math.round((pairingCount(scores.length) * gamesEach) / Math.max(1, scores.length - 1)) || 0;
  return { phase: 'finished', round: rounds, rounds, gamesDone: games, games, standings };
}
