import { SEATS } from '../games/rules.ts';
import { winnerOf } from './ending.ts';
import type { Match } from './match.ts';

/** Each player's points over a series of rematches, by name. A win is 1, and a draw is half. */
export type RematchScore = ReadonlyMap<string, number>;

/** The score with this match counted, as it stands. */
export function withMatch(score: RematchScore, match: Match): RematchScore {
  const winner = winnerOf(match);
  const total = new Map(score);
  for (const seat of SEATS) {
    const name = match.players[seat];
    total.set(name, (total.get(name) ?? 0) + (winner === seat ? 1 : winner === 'draw' ? 0.5 : 0));
  }
  return total;
}

/** "You (1.5 - 0.5) Engine 1". The brackets keep the points apart from a name that ends in a number. */
export function scoreText(score: RematchScore): string {
  const [[firstName, firstPoints] = [], [secondName, secondPoints] = []] = score;
  return `${firstName} (${firstPoints} - ${secondPoints}) ${secondName}`;
}
