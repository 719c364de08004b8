import type { MatchResult, PlayerNames } from '../../match/match.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { pairingCount, roundCount } from '../../tournament/schedule.ts';
import type { ReportedScore } from '../protocol.ts';

/** The results of the games that we played ourselves. */
export class OwnResults {
  wins = 0;
  draws = 0;
  losses = 0;
  /** Our points from each opponent, and theirs from us. */
  readonly against = new Map<string, { ours: number; theirs: number }>();

  add(name: string, players: PlayerNames, { winner }: MatchResult): void {
    if (winner === null) return;
    const outcome = winner === 'draw' ? 'draws' : players[winner] === name ? 'wins' : 'losses';
    const points = { wins: 1, draws: 0.5, losses: 0 }[outcome];
    const opponent = players.first === name ? players.second : players.first;
    const { ours = 0, theirs = 0 } = this.against.get(opponent) ?? {};
    this[outcome]++;
    this.against.set(opponent, { ours: ours + points, theirs: theirs + 1 - points });
  }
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
    const against = scores.map(({ name: opponent }) => {
      if (player === name) return own.against.get(opponent)?.ours ?? null;
      return opponent === name ? (own.against.get(player)?.theirs ?? null) : null;
    });
    return { name: player, score, wins, draws, losses, connected: true, against };
  });
  const rounds = roundCount(scores.length);
  const games = Math.round((pairingCount(scores.length) * gamesEach) / Math.max(1, scores.length - 1)) || 0;
  return { phase: 'finished', round: rounds, rounds, gamesDone: games, games, standings };
}
