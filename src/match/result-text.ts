import type { MatchResult, PlayerNames } from './match.ts';

/** How a match ended, in one sentence. */
export function resultText({ winner, reason, flippedBy }: MatchResult, players: PlayerNames): string {
  if (flippedBy) return `${players[flippedBy]} flipped the table: ${reason}`;
  if (winner === null) return `No result: ${reason}`;
  return winner === 'draw' ? `Draw: ${reason}` : `${players[winner]} won: ${reason}`;
}
