import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Move, otherSeat, SEATS, type Seat } from '../games/rules.ts';
import { newClock, started } from '../match/clock.ts';
import { RESIGNED } from '../match/ending.ts';
import type { Match, MatchResult, Mover } from '../match/match.ts';
import type { Player } from '../match/players/player.ts';
import { type MoveSink, SeatController, type SeatOptions } from '../match/seat-controller.ts';
import type { Session } from '../session/session.ts';
import { Deadline } from './deadline.ts';
import type { PlayableGame } from './round-robin.ts';

/** Who sits in a seat for one game. A person has no time limit, and an absent entrant loses at once. */
export type SeatOccupant =
  | { readonly kind: 'player'; readonly player: Player }
  | { readonly kind: 'person'; readonly options: SeatOptions }
  | { readonly kind: 'absent' };

export interface RefereeOptions {
  /** A match that has not begun. */
  readonly match: Match;
  readonly occupants: Readonly<Record<Seat, SeatOccupant>>;
  /** The time for a move, or for each part of a move that comes in parts. */
  readonly moveMs: number;
}

/** Runs one game of any kind: it keeps the time, plays the moves, rules on forfeits and tells the players. */
export class Referee implements PlayableGame {
  private readonly match: Match;
  private readonly players = new Map<Seat, Player>();
  private readonly deadline = new Deadline(() =>
    this.forfeit(this.match.position.turn, 'the opponent ran out of time'),
  );
  /** Present while the game is in play. */
  private caller: { onResult(result: MatchResult): void; resolve(): void } | undefined;

  constructor(
    private readonly session: Pick<Session, 'matches' | 'seats'>,
    private readonly options: RefereeOptions,
  ) {
    this.match = options.match;
    for (const seat of SEATS) {
      const occupant = options.occupants[seat];
      if (occupant.kind === 'player') this.players.set(seat, occupant.player);
    }
  }

  play(onResult: (result: MatchResult) => void): Promise<void> {
    return new Promise((resolve) => {
      this.caller = { onResult, resolve };
      this.start();
    });
  }

  stop(): void {
    if (!this.caller) return;
    for (const controller of this.session.seats.of(this.match)) controller.close();
    this.end(undefined);
  }

  private start(): void {
    const { match, session } = this;
    session.matches.add(match);
    for (const seat of SEATS) this.addController(seat);
    for (const seat of SEATS) this.resetClock(seat);
    match.begin();
    const [absent, alsoAbsent] = SEATS.filter((seat) => this.options.occupants[seat].kind === 'absent');
    if (alsoAbsent) this.end({ winner: null, reason: 'both players were absent' });
    else if (absent) this.forfeit(absent, 'the opponent was absent');
    else {
      for (const [seat, player] of this.players)
        player.onGameStart?.({ match, seat, forfeit: (reason) => this.forfeit(seat, reason) });
      this.startClock();
    }
  }

  private addController(seat: Seat): void {
    const { match, session } = this;
    const occupant = this.options.occupants[seat];
    if (occupant.kind === 'absent') return;
    // Only a bot waits for input. Two built-in players could play a whole game before any socket is read.
    const isBot = occupant.kind === 'player' && occupant.player.mover === 'bot';
    const sink: MoveSink = {
      ready: isBot ? undefined : () => yieldToEventLoop(),
      send: (move, by) => this.playMove(seat, move, by),
      sendPartial: (part) => this.playPartialMove(part),
      resign: () => this.forfeit(seat, RESIGNED),
    };
    const forfeit = (reason: string) => this.forfeit(seat, reason);
    session.seats.add(
      occupant.kind === 'person'
        ? SeatController.forPerson(match, seat, sink, occupant.options)
        : SeatController.forPlayer(match, seat, { ...sink, forfeit }, occupant.player),
    );
  }

  private playPartialMove(part: string): void {
    for (const player of this.players.values()) player.onPartialMove?.(this.match, part);
    this.startClock();
  }

  private playMove(seat: Seat, move: Move, by: Mover): void {
    const { match } = this;
    const before = match.position;
    const played = match.play(move, by);
    if (!played.ok) {
      this.forfeit(seat, `the opponent made an illegal move: ${played.reason}`);
      return;
    }
    this.resetClock(seat);
    for (const player of this.players.values()) player.onMove?.(match, move, before);
    if (played.value.outcome) this.end(played.value.outcome);
    else this.startClock();
  }

  private isTimed(seat: Seat): boolean {
    return this.options.occupants[seat].kind !== 'person';
  }

  /** Gives the seat whose turn it is its full time. */
  private startClock(): void {
    const { turn } = this.match.position;
    this.deadline.stop();
    if (!this.caller || !this.isTimed(turn)) return;
    this.deadline.start(this.options.moveMs);
    this.match.setClock(turn, started(newClock(this.options.moveMs)));
  }

  /** An engine plans its time by its clock as soon as the opponent has moved, so the clock must be full by then. */
  private resetClock(seat: Seat): void {
    if (this.isTimed(seat)) this.match.setClock(seat, newClock(this.options.moveMs));
  }

  private forfeit(seat: Seat, reason: string): void {
    this.end({ winner: otherSeat(seat), reason });
  }

  /** Only the first call counts. The result goes to the journal first, then to spectators, then to the players. */
  private end(result: MatchResult | undefined): void {
    const { caller, match } = this;
    if (!caller) return;
    this.caller = undefined;
    this.deadline.stop();
    if (result) {
      caller.onResult(result);
      match.finish(result);
    }
    for (const player of this.players.values()) player.onGameEnd?.(match);
    caller.resolve();
  }
}
