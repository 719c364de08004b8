import { createHash } from 'node:crypto';
import { sum } from '../common/numbers.ts';
import { type GameHistory, moveKey } from '../games/games.ts';
import { SEATS } from '../games/rules.ts';
import type { MatchResult } from '../match/causes.ts';
import { readForfeit } from '../match/legacy.ts';
import type { FailedStart, Standing } from '../session/summaries.ts';
import { ConductTable } from './conduct.ts';
import { type DuelCounts, PairCounter, weightOf } from './duel.ts';
import type { Entrant, JournalResult } from './journal-format.ts';
import type { Pairing } from './schedule.ts';
import { type FieldResults, Matrix } from './statistics.ts';

const SLOTS = 2 ** 17;
const MAX_REMEMBERED = 100_000;

/** A positive number that two games share only if the same players made the same moves from the same seats. */
export function fingerprintOf(
  seats: readonly (number | string)[],
  { game, moves, from = '' }: GameHistory,
): number {
  const keys = moves.map((move) => moveKey(game, move));
  return createHash('sha256').update(`${seats} ${keys}${from}`).digest().readUIntBE(0, 6) + 1;
}

/** Counts the games that repeat one of the first 100,000 different games, in a hash table of a fixed size. */
export class RepeatCounter {
  count = 0;
  /** How many of the latest games were all repeats. */
  inARow = 0;
  private slots: Float64Array | undefined;
  private remembered = 0;

  copy(): RepeatCounter {
    return Object.assign(new RepeatCounter(), this, { slots: this.slots?.slice() });
  }

  /** Says whether the game is a repeat. */
  add(fingerprint: number): boolean {
    this.slots ??= new Float64Array(SLOTS);
    let slot = fingerprint % SLOTS;
    while (this.slots[slot] && this.slots[slot] !== fingerprint) slot = (slot + 1) % SLOTS;
    this.inARow = this.slots[slot] ? this.inARow + 1 : 0;
    if (this.slots[slot]) this.count++;
    else if (this.remembered++ < MAX_REMEMBERED) this.slots[slot] = fingerprint;
    return this.inARow > 0;
  }
}

/** Which program each player has played with. */
class ProgramLog {
  /** By player, the latest that is known. */
  readonly fingerprints: (string | undefined)[] = [];
  /** The players who have played with more than one. */
  readonly changed = new Set<number>();

  add(player: number, fingerprint: string, hasPlayed: boolean): void {
    if (hasPlayed && (this.fingerprints[player] ?? fingerprint) !== fingerprint) this.changed.add(player);
    this.fingerprints[player] = fingerprint;
  }
}

/** What the standings show of an entrant, apart from its results. */
export interface EntrantStatus extends Entrant {
  readonly isPresent: boolean;
  /** Why its program could not be started. Its games are left open, and it has not lost them. */
  readonly absence?: string;
  readonly failedStart?: FailedStart;
  /** The most memory that its program has used in this run. */
  readPeakMb?(): number | undefined;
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
  readonly programs = new ProgramLog();
  /** Counted only where there are two players. */
  readonly pairs = new PairCounter();
  private readonly games: Matrix;
  /** The wins over a bot that had left the host. They give points, and say nothing about strength. */
  private readonly walkovers: Matrix;
  /** Each repeated game counts once, in the row of the player who had the first seat. */
  private readonly repeated: Matrix;
  /** How many of a pairing's games are done before its first unfinished one. */
  private readonly doneInOrder: Matrix;
  /** The games that finished before an earlier one of their pairing. */
  private readonly doneEarly = new Set<string>();

  private readonly withdrawn = new Set<number>();

  constructor(size: number) {
    this.games = new Matrix(size);
    this.walkovers = new Matrix(size);
    this.repeated = new Matrix(size);
    this.wins = new Matrix(size);
    this.draws = new Matrix(size);
    this.doneInOrder = new Matrix(size);
  }

  /** An empty table that knows which programs these players start with, and passes over the games of the withdrawn. */
  static of(entrants: readonly Entrant[]): CrossTable {
    const table = new CrossTable(entrants.length);
    table.programs.fingerprints.push(...entrants.map(({ fingerprint }) => fingerprint));
    for (const [id, { isWithdrawn }] of entrants.entries()) if (isWithdrawn) table.withdrawn.add(id);
    return table;
  }

  /** Counts a game with all that is known about it. */
  addResult(result: JournalResult): void {
    const { first, second, winner } = result;
    for (const seat of SEATS) {
      const program = result.programs?.[seat];
      if (program) this.programs.add(result[seat], program, this.gamesOf(result[seat]) > 0);
    }
    if (this.withdrawn.has(first) || this.withdrawn.has(second)) return;
    this.add([first, second], winner, result.game);
    this.conduct.add(result);
    if (readForfeit(result)?.cause === 'absent') {
      if (winner === 'first') this.walkovers.add(first, second, 1);
      if (winner === 'second') this.walkovers.add(second, first, 1);
      return;
    }
    if (result.fingerprint && this.repeats.add(result.fingerprint)) this.repeated.add(first, second, 1);
    if (this.games.size === 2) this.pairs.add(result);
  }

  /** The wins in games that were played. */
  private playedWins(player: number, opponent: number): number {
    return this.wins.at(player, opponent) - this.walkovers.at(player, opponent);
  }

  /** From the side of player 0. */
  get duelCounts(): DuelCounts {
    return {
      wins: this.playedWins(0, 1),
      draws: this.draws.at(0, 1),
      losses: this.playedWins(1, 0),
      pairs: [...this.pairs.counts],
      repeatedGames: this.repeats.count,
      forfeits: this.conduct.forfeitedGames,
    };
  }

  /** The games that were played, with each pairing's scaled down to as many as were different. */
  evidence(): FieldResults {
    const weight = (a: number, b: number) =>
      weightOf(
        this.playedWins(a, b) + this.playedWins(b, a) + this.draws.at(a, b),
        this.repeated.at(a, b) + this.repeated.at(b, a),
      );
    return {
      wins: Matrix.from(this.games.size, (a, b) => this.playedWins(a, b) * weight(a, b)),
      draws: Matrix.from(this.games.size, (a, b) => this.draws.at(a, b) * weight(a, b)),
    };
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
    if (game <= this.doneInOrder.at(...pairing)) return true;
    return this.doneEarly.size > 0 && this.doneEarly.has(gameKey(pairing, game));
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
    const rows = players.map(({ name, isPresent, absence, failedStart }, id) => {
      const [wins, draws] = [this.wins.rowTotal(id), this.draws.rowTotal(id)];
      const losses = this.gamesOf(id) - wins - draws;
      return {
        id,
        name,
        score: wins + draws / 2,
        wins,
        draws,
        losses,
        connected: isPresent,
        ...(absence && { absence }),
        ...(failedStart && { failedStart }),
      };
    });
    const ranked = rows
      .filter(({ id }) => !this.withdrawn.has(id))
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
    if (game === inOrder + 1) inOrder++;
    else this.doneEarly.add(gameKey(pairing, game));
    while (this.doneEarly.size > 0 && this.doneEarly.delete(gameKey(pairing, inOrder + 1))) inOrder++;
    this.doneInOrder.set(a, b, inOrder);
    this.doneInOrder.set(b, a, inOrder);
  }
}
