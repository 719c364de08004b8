import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { MatchResult } from '../match/match.ts';
import type { Session } from '../session/session.ts';
import type { Progress } from '../session/status.ts';
import type { TournamentView } from '../session/summaries.ts';
import type { CrossTable, EntrantStatus } from './cross-table.ts';
import type { JournalWriter } from './journal-writer.ts';
import { type Pairing, pairingCount, pairingsOf, roundCount } from './schedule.ts';

/** One game of the schedule. */
export interface ScheduledGame<E> {
  readonly first: E;
  readonly second: E;
  /** From 1. */
  readonly round: number;
  /** Which game between these two, from 1. */
  readonly number: number;
}

/** A game that is ready to be played. `Referee` is the usual one. */
export interface PlayableGame {
  /**
   * Resolves when the game is over. It calls `onResult` before it tells anyone else, so that no result is made
   * known and then lost in a crash. A game that ends without that call is scheduled again.
   */
  play(onResult: (result: MatchResult) => void): Promise<void>;
  /** Ends the game with no result. */
  stop(): void;
}

export interface RoundRobinOptions<E> {
  /** In the order of joining, which fixes the schedule. */
  readonly entrants: readonly E[];
  readonly gamesPerPairing: number;
  /** New results are added to it. The games that it holds already are not played again. */
  readonly table: CrossTable;
  readonly journal?: Pick<JournalWriter, 'add' | 'end'>;
  /** Holds a game back until the promise resolves. */
  waitUntilReady?(game: ScheduledGame<E>): Promise<unknown>;
  createGame(game: ScheduledGame<E>): PlayableGame;
}

/** Plays the rounds one after another, and each round's pairings side by side. Nobody is in two games at once. */
export class RoundRobin<E extends EntrantStatus> {
  private round = 0;
  private isStopped = false;
  private readonly gamesInPlay = new Set<PlayableGame>();

  constructor(
    private readonly session: Pick<Session, 'status' | 'tournament'>,
    private readonly options: RoundRobinOptions<E>,
  ) {}

  /** Shows its progress in the session, and gives the final standings. It gives none if it was stopped first. */
  async play(): Promise<TournamentView | undefined> {
    const { status, tournament } = this.session;
    const { entrants, journal } = this.options;
    const rounds = roundCount(entrants.length);
    while (this.round < rounds && !this.isStopped) {
      const pairings = pairingsOf(entrants.length, this.round++);
      tournament.setSource(() => this.view());
      status.update({ text: `Round ${this.round} of ${rounds}`, progress: this.progress });
      await Promise.all(pairings.map((pairing) => this.playPairing(pairing)));
    }
    if (this.isStopped) return undefined;
    journal?.end();
    return this.view();
  }

  /** The games in play get no result, so a resumed tournament plays them again. */
  stop(): void {
    this.isStopped = true;
    for (const game of this.gamesInPlay) game.stop();
  }

  private view(): TournamentView {
    const { entrants, table } = this.options;
    const { done, total } = this.progress;
    return {
      phase: done === total ? 'finished' : 'playing',
      round: this.round,
      rounds: roundCount(entrants.length),
      gamesDone: done,
      games: total,
      standings: table.standings(entrants),
    };
  }

  private get progress(): Progress {
    const { entrants, table, gamesPerPairing } = this.options;
    return { done: table.gamesDone, total: pairingCount(entrants.length) * gamesPerPairing };
  }

  private async playPairing([a, b]: Pairing): Promise<void> {
    const { table, gamesPerPairing } = this.options;
    while (table.gamesBetween([a, b]) < gamesPerPairing && !this.isStopped) {
      const number = table.gamesBetween([a, b]) + 1;
      await this.playGame(number % 2 === 1 ? [a, b] : [b, a], number);
    }
  }

  private async playGame(seats: Pairing, number: number): Promise<void> {
    const { entrants, table, journal, waitUntilReady, createGame } = this.options;
    const [first, second] = seats.map((index) => entrants[index]);
    if (!first || !second) throw new Error('the schedule names an entrant that does not exist');
    const scheduled = { first, second, round: this.round, number };
    // Forfeits take no time, so a run of them would otherwise keep sockets and signals from being read.
    await yieldToEventLoop();
    await waitUntilReady?.(scheduled);
    if (this.isStopped) return;

    const game = createGame(scheduled);
    this.gamesInPlay.add(game);
    await game.play(({ winner, reason }) => {
      journal?.add({ first: seats[0], second: seats[1], game: number, winner, reason });
      table.add(seats, winner);
      this.session.tournament.invalidate();
      this.session.status.update({ progress: this.progress });
    });
    this.gamesInPlay.delete(game);
  }
}
