import type { MatchResult } from '../match/match.ts';
import type { Standing } from '../session/summaries.ts';
import type { Entrant } from './journal-format.ts';
import type { Pairing } from './schedule.ts';

/** What the standings show of an entrant, apart from its results. */
export interface EntrantStatus extends Entrant {
  readonly isPresent: boolean;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A count for each player against each other. */
class PairCounts {
  private readonly cells: Uint32Array;

  constructor(private readonly size: number) {
    this.cells = new Uint32Array(size * size);
  }

  at(player: number, opponent: number): number {
    return this.cells[player * this.size + opponent] ?? 0;
  }

  increment(player: number, opponent: number): void {
    this.cells[player * this.size + opponent] = this.at(player, opponent) + 1;
  }

  total(player: number): number {
    return this.cells.subarray(player * this.size, (player + 1) * this.size).reduce((a, b) => a + b, 0);
  }
}

/** Counts every result so far. Its memory does not grow with the number of games. */
export class CrossTable {
  gamesDone = 0;
  private readonly games: PairCounts;
  private readonly wins: PairCounts;
  private readonly draws: PairCounts;

  constructor(size: number) {
    this.games = new PairCounts(size);
    this.wins = new PairCounts(size);
    this.draws = new PairCounts(size);
  }

  /** With no winner, both have lost. */
  add([first, second]: Pairing, winner: MatchResult['winner']): void {
    this.gamesDone++;
    this.games.increment(first, second);
    this.games.increment(second, first);
    if (winner === 'first') this.wins.increment(first, second);
    if (winner === 'second') this.wins.increment(second, first);
    if (winner !== 'draw') return;
    this.draws.increment(first, second);
    this.draws.increment(second, first);
  }

  gamesBetween([first, second]: Pairing): number {
    return this.games.at(first, second);
  }

  gamesOf(player: number): number {
    return this.games.total(player);
  }

  /** Best first. Ties go by the games between the tied, then by Sonneborn-Berger, then by the order of joining. */
  standings(players: readonly EntrantStatus[]): Standing[] {
    const rows = players.map(({ name, isPresent }, id) => {
      const [wins, draws] = [this.wins.total(id), this.draws.total(id)];
      const losses = this.gamesOf(id) - wins - draws;
      return { id, name, score: wins + draws / 2, wins, draws, losses, connected: isPresent };
    });
    const ranked = rows
      .map((row) => ({
        row,
        amongTied: sum(rows.map(({ id, score }) => (score === row.score ? this.points(row.id, id) : 0))),
        sonnebornBerger: sum(rows.map(({ id, score }) => this.points(row.id, id) * score)),
      }))
      .sort(
        (a, b) =>
          b.row.score - a.row.score || b.amongTied - a.amongTied || b.sonnebornBerger - a.sonnebornBerger,
      )
      .map(({ row }) => row);
    return ranked.map(({ id, ...row }) => ({
      ...row,
      against: ranked.map((opponent) =>
        this.games.at(id, opponent.id) > 0 ? this.points(id, opponent.id) : null,
      ),
    }));
  }

  private points(player: number, opponent: number): number {
    return this.wins.at(player, opponent) + this.draws.at(player, opponent) / 2;
  }
}
