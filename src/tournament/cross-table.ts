import { createHash } from 'node:crypto';
import { sum } from '../common/numbers.ts';
import type { Move } from '../games/rules.ts';
import type { MatchResult } from '../match/causes.ts';
import type { Standing } from '../session/summaries.ts';
import { ConductTable } from './conduct.ts';
import { PairCounter } from './duel.ts';
import type { Entrant, JournalResult } from './journal-format.ts';
import type { Pairing } from './schedule.ts';
import { Matrix } from './statistics.ts';

const SLOTS = 2 ** 17;
const MAX_REMEMBERED = 100_000;

/** A positive number that two games share only if the same players made the same moves from the same seats. */
export const fingerprintOf = (seats: Pairing, moves: readonly Move[]): number =>
  createHash('sha256').update(`${seats} ${moves}`).digest().readUIntBE(0, 6) + 1;

/** Counts the games that repeat one of the first 100,000 different games, in a hash table of a fixed size. */
class RepeatCounter {
  count = 0;
  private slots: Float64Array | undefined;
  private remembered = 0;

  add(fingerprint: number): void {
    this.slots ??= new Float64Array(SLOTS);
    let slot = fingerprint % SLOTS;
    while (this.slots[slot] && this.slots[slot] !== fingerprint) slot = (slot + 1) % SLOTS;
    if (this.slots[slot]) this.count++;
    else if (this.remembered++ < MAX_REMEMBERED) this.slots[slot] = fingerprint;
  }
}

/** What the standings show of an entrant, apart from its results. */
export interface EntrantStatus extends Entrant {
  readonly isPresent: boolean;
}

const gameKey = ([a, b]: Pairing, game: number): string => `${Math.min(a, b)} ${Math.max(a, b)} ${game}`;

/** Counts every result so far. Its memory does not grow with the number of games. */
export class CrossTable {
  gamesDone = 0;
  /** A row for each player, and a column for each opponent. */
  readonly wins: Matrix;
  readonly draws: Matrix;
  readonly conduct = new ConductTable();
  readonly repeats = new RepeatCounter();
  /** Counted only where there are two players. */
  readonly pairs = new PairCounter();
  private readonly games: Matrix;
  /** How many of a pairing's games are done before its first unfinished one. */
  private readonly doneInOrder: Matrix;
  /** The games that finished before an earlier one of their pairing. */
  private readonly doneEarly = new Set<string>();

  constructor(size: number) {
    this.games = new Matrix(size);
    this.wins = new Matrix(size);
    this.draws = new Matrix(size);
    this.doneInOrder = new Matrix(size);
  }

  /** Counts a game with all that is known about it. */
  addResult(result: JournalResult): void {
    this.add([result.first, result.second], result.winner, result.game);
    this.conduct.add(result);
    if (result.fingerprint) this.repeats.add(result.fingerprint);
    if (this.games.size === 2) this.pairs.add(result);
  }

  /** Counts only a game's points. With no winner, both have lost. */
  add(seats: Pairing, winner: MatchResult['winner'], game = this.gamesBetween(seats) + 1): void {
    const [first, second] = seats;
    this.gamesDone++;
    this.markDone(seats, game);
    this.games.add(first, second, 1);
    this.games.add(second, first, 1);
    if (winner === 'first') this.wins.add(first, second, 1);
    if (winner === 'second') this.wins.add(second, first, 1);
    if (winner !== 'draw') return;
    this.draws.add(first, second, 1);
    this.draws.add(second, first, 1);
  }

  /** Whether this game of a pairing, counted from 1, has a result. */
  isDone(pairing: Pairing, game: number): boolean {
    return game <= this.doneInOrder.at(...pairing) || this.doneEarly.has(gameKey(pairing, game));
  }

  gamesBetween([first, second]: Pairing): number {
    return this.games.at(first, second);
  }

  gamesOf(player: number): number {
    return this.games.rowTotal(player);
  }

  points(player: number, opponent: number): number {
    return this.wins.at(player, opponent) + this.draws.at(player, opponent) / 2;
  }

  /** Best first. Ties go by the games between the tied, then by Sonneborn-Berger, then by the order of joining. */
  standings(players: readonly EntrantStatus[]): Standing[] {
    const rows = players.map(({ name, isPresent }, id) => {
      const [wins, draws] = [this.wins.rowTotal(id), this.draws.rowTotal(id)];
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
      ...this.conduct.of(id, players),
      against: ranked.map((opponent) =>
        this.games.at(id, opponent.id) > 0 ? this.points(id, opponent.id) : null,
      ),
    }));
  }

  private markDone(pairing: Pairing, game: number): void {
    const [a, b] = pairing;
    let inOrder = this.doneInOrder.at(a, b);
    this.doneEarly.add(gameKey(pairing, game));
    while (this.doneEarly.delete(gameKey(pairing, inOrder + 1))) inOrder++;
    this.doneInOrder.set(a, b, inOrder);
    this.doneInOrder.set(b, a, inOrder);
  }
}
