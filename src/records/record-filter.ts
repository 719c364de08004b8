import { ok, type Result, usageFailure } from '../common/result.ts';
import { otherSeat, SEATS, type Seat } from '../games/rules.ts';
import { hasForfeited, type MatchResult } from '../match/causes.ts';
import { type ResultFilter, winnerOf } from '../match/ending.ts';
import type { PlayerNames } from '../match/match.ts';
import { readHeader, readRecord } from './record-store.ts';

/** Which games are wanted. A result is from the side of `player`, or of either player without one. */
export interface GameFilter {
  readonly player?: string;
  readonly result?: ResultFilter;
}

const MAX_LISTED_NAMES = 20;

/** Every win is someone's loss, so those two say nothing without a player. */
export const needsPlayer = (result: ResultFilter): boolean => result === 'win' || result === 'loss';

function hasResult(result: MatchResult | undefined, seat: Seat, wanted: ResultFilter): boolean {
  if (wanted === 'forfeit') return hasForfeited(result?.forfeit, seat);
  const winner = winnerOf({ result });
  if (wanted === 'loss') return winner === otherSeat(seat) || hasForfeited(result?.forfeit, seat);
  return winner === (wanted === 'win' ? seat : 'draw');
}

/** Finds games among some records. A record is read only as far as a filter needs, and only once. */
export class GameFinder {
  private readonly players = new Map<string, PlayerNames | undefined>();
  private readonly results = new Map<string, MatchResult | undefined>();

  constructor(readonly paths: readonly string[]) {}

  /** Everyone who has played, in alphabetical order. */
  get names(): string[] {
    const names = this.paths.flatMap((path) => Object.values(this.playersOf(path) ?? {}));
    return [...new Set(names)].sort((a, b) => a.localeCompare(b));
  }

  /** Gives the filter with its player's name as the records have it. Letter case counts only among namesakes. */
  check(filter: GameFilter): Result<GameFilter> {
    const { player: wanted, result } = filter;
    if (wanted === undefined)
      return result && needsPlayer(result)
        ? usageFailure(`--result ${result} needs --player, to say whose ${result} it is`)
        : ok({ result });
    const { names } = this;
    const player = names.includes(wanted)
      ? wanted
      : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (player !== undefined || names.length === 0) return ok({ player, result });
    const more = names.length > MAX_LISTED_NAMES ? ` and ${names.length - MAX_LISTED_NAMES} more` : '';
    return usageFailure(
      `${wanted} has played in none of these games: the players are ${names.slice(0, MAX_LISTED_NAMES).join(', ')}${more}`,
    );
  }

  find({ player, result }: GameFilter): string[] {
    return this.paths.filter((path) =>
      SEATS.some(
        (seat) =>
          (player === undefined || this.playersOf(path)?.[seat] === player) &&
          (!result || hasResult(this.resultOf(path), seat, result)),
      ),
    );
  }

  private playersOf(path: string): PlayerNames | undefined {
    if (!this.players.has(path)) this.players.set(path, readHeader(path)?.players);
    return this.players.get(path);
  }

  private resultOf(path: string): MatchResult | undefined {
    if (!this.results.has(path)) {
      const record = readRecord(path);
      this.results.set(path, record.ok ? record.value.result : undefined);
    }
    return this.results.get(path);
  }
}

/** Some records, and which of them are wanted. */
export interface ListedGames {
  readonly finder: GameFinder;
  readonly filter: GameFilter;
}

const PLURALS: Readonly<Record<ResultFilter, string>> = {
  win: 'wins',
  loss: 'losses',
  draw: 'draws',
  forfeit: 'forfeits',
};

/** "losses of ada". It is empty for a filter that lets every game through. */
export function filterText({ player, result }: GameFilter): string {
  if (player === undefined) return result ? PLURALS[result] : '';
  return `${result ? PLURALS[result] : 'games'} of ${player}`;
}
