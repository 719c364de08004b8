import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Failure, fail } from '../common/result.ts';
import { SEATS } from '../games/rules.ts';
import type { MatchResult } from '../match/causes.ts';
import type { Match } from '../match/match.ts';
import type { Session } from '../session/session.ts';
import type { Progress } from '../session/stores.ts';
import type { TournamentView } from '../session/summaries.ts';
import { lateSeatOf, MoveTimer } from './conduct.ts';
import type { EntrantStatus } from './cross-table.ts';
import { fingerprintOf } from './cross-table.ts';
import type { JournalWriter } from './journal.ts';
import type { JournalResult } from './journal-format.ts';
import {
  alternatingOrder,
  orderWithLateComers,
  type Pairing,
  pairingCount,
  pairingsOf,
  roundCount,
  stillIn,
} from './schedule.ts';
import { endOfTest, tournamentView, type ViewSource } from './view.ts';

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
  /** Where the moves and their times are read from. */
  readonly match?: Match;
  /**
   * Resolves when the game is over. It calls `onResult` before it tells anyone else, so that no result is made
   * known and then lost in a crash. A game that ends without that call is scheduled again, unless one of
   * its players now has an `absence`. A game that was played elsewhere brings its own `times`.
   */
  play(onResult: (result: MatchResult, times?: JournalResult['times']) => void): Promise<void>;
  /** Ends the game with no result. */
  stop(): void;
}

/** New results are added to the table. The games that it holds already are not played again. */
interface RoundRobinOptions<E extends EntrantStatus> extends ViewSource {
  readonly entrants: readonly E[];
  readonly journal?: Pick<JournalWriter, 'add' | 'end'>;
  /**
   * How many games run at once, for entrants who can be in several. Without it, the rounds are played one after
   * another and each round's pairings side by side, so nobody is in two games at once.
   */
  readonly concurrency?: number;
  /**
   * For games that are played elsewhere, in place of `concurrency`. They are started in the schedule's order, those of
   * one opening together, and a promise holds the next opening back.
   */
  waitForRoom?(): Promise<unknown> | undefined;
  /** Holds a game back until the promise resolves. */
  waitUntilReady?(game: ScheduledGame<E>): Promise<unknown>;
  createGame(game: ScheduledGame<E>): PlayableGame;
}

/** A game of the schedule, with its players as indexes. */
interface ScheduleSlot {
  readonly seats: Pairing;
  readonly round: number;
  readonly number: number;
}

/** Plays everyone against everyone. The games of a player with an `absence` are left open, for a later run. */
export class RoundRobin<E extends EntrantStatus> {
  private round = 0;
  /** How many players the rounds are laid out for, and how many rounds came before that. A late-comer starts them anew. */
  private circle = { players: 0, roundsBefore: 0 };
  private isStopped = false;
  /** The duel's test needs no more games. */
  private isDecided = false;
  private hasMentionedRepeats = false;
  private hasPlayed = false;
  private readonly gamesInPlay = new Set<PlayableGame>();

  constructor(
    private readonly session: Pick<
      Session,
      'status' | 'tournament' | 'notices' | 'lifetime' | 'recorder' | 'waitForOutput'
    >,
    private readonly options: RoundRobinOptions<E>,
  ) {}

  /** Shows its progress in the session, and gives the final standings. It gives none if it was stopped first. */
  async play(): Promise<TournamentView | undefined> {
    const { journal, concurrency } = this.options;
    const { lifetime } = this.session;
    lifetime.subscribe(() => lifetime.failure && this.stop());
    this.stopIfDecided();
    if (this.options.waitForRoom) await this.playAhead();
    else if (concurrency) {
      const slots = this.allSlots();
      await Promise.all(Array.from({ length: concurrency }, () => this.playSlots(slots)));
    } else {
      while (this.round < this.rounds && !this.isOver)
        await Promise.all(this.startRound().map((pairing) => this.playSlots(this.slotsOf(pairing))));
    }
    if (this.isStopped) return undefined;
    const view = this.view(true);
    if (!view.openGames) journal?.end();
    return view;
  }

  /** Why the command should fail although play is over: it could not compare the players that it was given. */
  failureOf({ standings, openGames, noVerdict, duel }: TournamentView): Failure | undefined {
    if (noVerdict === 'absent' || (openGames && !this.hasPlayed))
      return fail(standings.flatMap(({ absence }) => absence ?? []).join('; '));
    if (noVerdict === 'forfeits' && duel?.sprt)
      return fail('most games were forfeited before the first move');
    return undefined;
  }

  /** The games in play get no result, so a resumed tournament plays them again. */
  stop(): void {
    this.isStopped = true;
    for (const game of this.gamesInPlay) game.stop();
  }

  /** Call it when an entrant has been added or withdrawn, and the table counted again. A late-comer joins the next round. */
  onFieldChanged(): void {
    this.session.tournament.invalidate('field');
    this.session.status.update({ progress: this.progress });
  }

  private get isOver(): boolean {
    return this.isStopped || this.isDecided;
  }

  private view(isFinished = this.progress.done === this.progress.total): TournamentView {
    return { ...tournamentView(this.options, this.round || 1, isFinished), rounds: this.rounds };
  }

  private get rounds(): number {
    const { length } = this.options.entrants;
    return (length === this.circle.players ? this.circle.roundsBefore : this.round) + roundCount(length);
  }

  private get progress(): Progress {
    const { entrants, table, gamesPerPairing } = this.options;
    const total = this.isDecided ? table.gamesDone : pairingCount(stillIn(entrants).length) * gamesPerPairing;
    return { done: table.gamesDone, total };
  }

  private startRound(): Pairing[] {
    const { length } = this.options.entrants;
    if (length !== this.circle.players) this.circle = { players: length, roundsBefore: this.round };
    const pairings = pairingsOf(length, this.round++ - this.circle.roundsBefore);
    this.session.tournament.setSource(() => this.view());
    this.session.status.update({ text: `Round ${this.round} of ${this.rounds}`, progress: this.progress });
    return pairings;
  }

  private *allSlots(): Generator<ScheduleSlot> {
    while (this.round < this.rounds) for (const pairing of this.startRound()) yield* this.slotsOf(pairing);
  }

  private *slotsOf(pairing: Pairing, round = this.round): Generator<ScheduleSlot> {
    const [a, b] = this.inSeatOrder(pairing);
    for (let number = 1; number <= this.options.gamesPerPairing; number++)
      yield { seats: number % 2 === 1 ? [a, b] : [b, a], round, number };
  }

  private idsOf([a, b]: Pairing): Pairing {
    const ids = this.options.league?.ids;
    return [ids?.[a] ?? a, ids?.[b] ?? b];
  }

  /** In a league the schedule changes with the field, so the ids alone say who has the first seat in game 1. */
  private inSeatOrder(pairing: Pairing): Pairing {
    const { league, entrants } = this.options;
    const founders = entrants.findIndex(({ isLate }) => isLate);
    if (!league) return founders < 0 ? pairing : orderWithLateComers(founders, pairing);
    const ids = this.idsOf(pairing);
    return alternatingOrder(ids)[0] === ids[0] ? pairing : [pairing[1], pairing[0]];
  }

  /** Plays one game after another. Several calls may share the slots. */
  private async playSlots(slots: Iterable<ScheduleSlot>): Promise<void> {
    for (const slot of slots) {
      while (this.isPlayable(slot)) await this.playGame(slot);
      if (this.isOver) return;
    }
  }

  /** Starts games far ahead of their results, so the round that is shown follows the results. */
  private async playAhead(): Promise<void> {
    const { length } = this.options.entrants;
    const playing = new Set<Promise<unknown>>();
    this.startRound();
    for (let round = 1; round <= roundCount(length); round++)
      for (const pairing of pairingsOf(length, round - 1))
        for (const slot of this.slotsOf(pairing, round)) {
          if (slot.number % 2 === 1) {
            await this.session.waitForOutput?.();
            await this.options.waitForRoom?.();
          }
          if (this.isOver) return;
          if (!this.isPlayable(slot)) continue;
          const game: Promise<unknown> = this.startGame(slot).then(() => playing.delete(game));
          playing.add(game);
        }
    await Promise.all(playing);
  }

  private isPlayable({ seats, number }: ScheduleSlot): boolean {
    const { table, entrants } = this.options;
    return (
      !this.isOver &&
      !table.isDone(seats, number) &&
      !seats.some((id) => entrants[id]?.absence || entrants[id]?.isWithdrawn)
    );
  }

  private scheduledGame({ seats, round, number }: ScheduleSlot): ScheduledGame<E> {
    const [first, second] = seats.map((index) => this.options.entrants[index]);
    if (!first || !second) throw new Error('the schedule names an entrant that does not exist');
    return { first, second, round, number };
  }

  private async playGame(slot: ScheduleSlot): Promise<void> {
    // Forfeits take no time, so a run of them would otherwise keep sockets and signals from being read.
    await yieldToEventLoop();
    await this.session.waitForOutput?.();
    await this.options.waitUntilReady?.(this.scheduledGame(slot));
    if (this.isPlayable(slot)) await this.startGame(slot);
  }

  private async startGame(slot: ScheduleSlot): Promise<void> {
    const { seats, round, number } = slot;
    const game = this.options.createGame(this.scheduledGame(slot));
    const refused = game.match?.refusedAnswers;
    const timer = game.match && new MoveTimer(game.match);
    this.gamesInPlay.add(game);
    await game.play(({ winner, cause, reason, forfeit, helped }, times) => {
      this.gamesInPlay.delete(game);
      while (this.round < round) this.startRound();
      this.addResult({
        first: seats[0],
        second: seats[1],
        game: number,
        winner,
        cause,
        reason,
        forfeit: forfeit && { seat: forfeit.seat, cause: forfeit.cause },
        times: times ?? timer?.finish(lateSeatOf({ forfeit })),
        fingerprint:
          game.match && cause !== 'absent'
            ? fingerprintOf(this.idsOf(seats), game.match.history())
            : undefined,
        programs: this.newPrograms(seats),
        peakMb: this.newPeaks(seats),
        record: game.match && this.session.recorder?.nameOf(game.match),
        helped: helped && [...helped],
        refusedAnswers: refused && SEATS.some((seat) => refused[seat]) ? refused : undefined,
      });
    });
    this.gamesInPlay.delete(game);
  }

  private newPrograms(seats: Pairing): JournalResult['programs'] {
    const { entrants, table } = this.options;
    const [first, second] = seats.map((id) => {
      const fingerprint = entrants[id]?.fingerprint;
      return fingerprint === table.programs.fingerprints[id] ? undefined : fingerprint;
    });
    return first || second ? { first, second } : undefined;
  }

  private newPeaks(seats: Pairing): JournalResult['peakMb'] {
    const { entrants, table } = this.options;
    const [first, second] = seats.map((id) => {
      const peakMb = entrants[id]?.readPeakMb?.() ?? 0;
      return peakMb > table.conduct.peakMbOf(id) ? peakMb : undefined;
    });
    return first || second ? { first, second } : undefined;
  }

  private addResult(result: JournalResult): void {
    const { table, journal, repeatAdvice } = this.options;
    this.hasPlayed = true;
    journal?.add(result);
    table.addResult(result);
    this.stopIfDecided();
    this.session.tournament.invalidate();
    this.session.status.update({ progress: this.progress });
    if (table.repeats.count === 0 || this.hasMentionedRepeats) return;
    this.hasMentionedRepeats = true;
    this.session.notices.add(
      `a game repeated an earlier one move for move, which shows nothing new${repeatAdvice ? `: ${repeatAdvice}` : ''}`,
    );
  }

  private stopIfDecided(): void {
    if (!endOfTest(this.options)) return;
    this.isDecided = true;
    for (const game of this.gamesInPlay) game.stop();
  }
}
