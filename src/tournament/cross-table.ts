import type { MatchResult } from '../match/match.ts';
import type { Standing } from '../session/summaries.ts';
import type { Pairing } from './schedule.ts';

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A count for each player against each other. */
class Grid {
  private readonly cells: Uint16Array;

  constructor(private readonly size: number) {
    this.cells = new Uint16Array(size * size);
  }

  at(player: number, rival: number): number {
    return this.cells[player * this.size + rival] ?? 0;
  }

  raise(player: number, rival: number): void {
    this.cells[player * this.size + rival] = this.at(player, rival) + 1;
  }

  total(player: number): number {
    return this.cells.subarray(player * this.size, (player + 1) * this.size).reduce((a, b) => a + b, 0);
  }
}

/** Every result so far, in room that does not grow with the games. */
export class CrossTable {
  gamesDone = 0;
  private readonly games: Grid;
  private readonly wins: Grid;
  private readonly draws: Grid;

  constructor(size: number) {
    this.games = new Grid(size);
    this.wins = new Grid(size);
    this.draws = new Grid(size);
  }

  /** With no winner, both have lost. */
  add([first, second]: Pairing, winner: MatchResult['winner']): void {
    this.gamesDone++;
    this.games.raise(first, second);
    this.games.raise(second, first);
    if (winner === 'first') this.wins.raise(first, second);
    if (winner === 'second') this.wins.raise(second, first);
    if (winner !== 'draw') return;
    this.draws.raise(first, second);
    this.draws.raise(second, first);
  }

  gamesBetween([first, second]: Pairing): number {
    return this.games.at(first, second);
  }

  gamesOf(player: number): number {
    return this.games.total(player);
  }

  /** By score, then by the games between the tied, then by Sonneborn-Berger, then in the order of joining. */
  standings(players: readonly { readonly name: string; readonly isPresent: boolean }[]): Standing[] {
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
      against: ranked.map((rival) => (this.games.at(id, rival.id) > 0 ? this.points(id, rival.id) : null)),
    }));
  }

  private points(player: number, rival: number): number {
    return this.wins.at(player, rival) + this.draws.at(player, rival) / 2;
  }
}
