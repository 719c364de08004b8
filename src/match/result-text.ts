import type { MatchResult, PlayerNames } from './match.ts';

/** Goes before the name of a bot for which a person stepped in. */
export const HELP_MARK = '*';

/** How a match ended, in one sentence. */
export function resultText(result: MatchResult, players: PlayerNames): string {
  const help = helpText(result, players);
  return outcomeText(result, players) + (help ? ` (${help})` : '');
}

/** "ada had help", if anyone had. */
export const helpText = ({ helped }: MatchResult, players: PlayerNames): string | undefined =>
  helped?.length ? `${helped.map((seat) => players[seat]).join(' and ')} had help` : undefined;

function outcomeText({ winner, reason, flippedBy }: MatchResult, players: PlayerNames): string {
  if (flippedBy) return `${players[flippedBy]} flipped the table: ${reason}`;
  if (winner === null) return `No result: ${reason}`;
  return winner === 'draw' ? `Draw: ${reason}` : `${players[winner]} won: ${reason}`;
}
