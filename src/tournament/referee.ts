import { setTimeout as sleep, setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Move, otherSeat, SEATS, type Seat } from '../games/rules.ts';
import type { BuiltInOptions } from '../match/built-in-players.ts';
import { absence, type Diagnosis, LOST_ON_TIME, type PlayerFailure, playerFailure } from '../match/causes.ts';
import { RESIGNED } from '../match/ending.ts';
import type { Match, MatchResult, Mover } from '../match/match.ts';
import type { MoveSink, Player } from '../match/player.ts';
import { SeatController, type SeatOptions } from '../match/seat-controller.ts';
import type { Session } from '../session/session.ts';
import type { PlayableGame } from './round-robin.ts';
import { TakeOverSeat } from './take-over.ts';
import { type TimeLimit, TurnClock } from './turn-clock.ts';

/** A player in a seat. Its time limit is the game's, with no overtime, unless it has its own. */
interface PlayerOccupant extends Partial<TimeLimit> {
  readonly kind: 'player';
  readonly player: Player;
  /** Lets a person take the seat over, with this engine to help. */
  readonly takeOver?: BuiltInOptions;
}

/** Who sits in a seat for one game. A person has no time limit, and an absent entrant loses at once. */
export type SeatOccupant =
  | PlayerOccupant
  | { readonly kind: 'person'; readonly options: SeatOptions }
  | { readonly kind: 'absent'; readonly diagnosis?: Diagnosis };

export interface RefereeOptions {
  /** A match that has not begun. */
  readonly match: Match;
  readonly occupants: Readonly<Record<Seat, SeatOccupant>>;
  /** The time for a move, or for each part of a move that comes in parts. */
  readonly moveMs: number;
  /** Legal moves that do not end the game. They are on the board before any player is told of it. */
  readonly opening?: readonly Move[];
  /** Holds each player's move back for this long, off the clock, so that a person can follow the game. */
  readonly moveDelayMs?: number;
  /** May put a loss on time off until the promise resolves, in case the game is abandoned meanwhile. */
  confirmTimeout?(seat: Seat): Promise<unknown> | undefined;
}

const BOTH_ABSENT: MatchResult = {
  winner: null,
  reason: 'both players were absent',
  forfeit: { seat: 'both', cause: 'absent' },
};

/** Runs one game of any kind: it keeps the time, plays the moves, rules on forfeits and tells the players. */
export class Referee implements PlayableGame {
  readonly match: Match;
  /** The seats in which a person or their engine moved for a player. */
  private readonly helpedSeats = new Set<Seat>();
  private readonly players: Partial<Record<Seat, Player>> = {};
  private readonly limits: Partial<Record<Seat, TimeLimit>> = {};
  private readonly takeOvers: Partial<Record<Seat, TakeOverSeat>> = {};
  private readonly clock: TurnClock;
  private isOverdue = false;
  /** Present while the game is in play. */
  private caller: { onResult(result: MatchResult): void; resolve(): void } | undefined;

  constructor(
    private readonly session: Pick<Session, 'matches' | 'seats'>,
    private readonly options: RefereeOptions,
  ) {
    this.match = options.match;
    this.clock = new TurnClock(this.match, (seat) => this.onOverdue(seat));
    for (const seat of SEATS) {
      const occupant = options.occupants[seat];
      if (occupant.kind !== 'player') continue;
      this.players[seat] = occupant.player;
      this.limits[seat] = { moveMs: occupant.moveMs ?? options.moveMs, overtimeMs: occupant.overtimeMs ?? 0 };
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

  /** Ends the game with no winner, and with nothing for the standings. */
  abandon(reason: string): void {
    if (!this.caller) return;
    this.match.finish({ winner: null, reason });
    this.end(undefined);
  }

  private start(): void {
    const { match, session } = this;
    session.matches.add(match);
    match.begin();
    for (const move of this.options.opening ?? []) match.play(move, 'unknown');
    for (const seat of SEATS) this.resetClock(seat);
    const [absent, alsoAbsent] = SEATS.filter((seat) => this.options.occupants[seat].kind === 'absent');
    if (alsoAbsent) this.end(BOTH_ABSENT);
    else if (absent) this.forfeit(absent, absence());
    for (const seat of SEATS) if (this.caller) this.tellOfStart(seat);
    for (const seat of SEATS) this.addController(seat);
    this.startClock();
  }

  private tellOfStart(seat: Seat): void {
    this.players[seat]?.onGameStart?.({
      match: this.match,
      seat,
      forfeit: (failure) => this.forfeit(seat, failure),
      holdClock: (until) => this.clock.hold(seat, until),
    });
  }

  private addController(seat: Seat): void {
    const { match, session } = this;
    const occupant = this.options.occupants[seat];
    if (occupant.kind === 'absent') return;
    const sink: MoveSink = {
      ready: this.waitBeforeMove(seat),
      send: (move, by) => this.playMove(seat, move, by),
      sendPartial: (part) => this.playPartialMove(seat, part),
      resign: () => this.end({ winner: otherSeat(seat), reason: RESIGNED }),
    };
    if (occupant.kind === 'person') {
      session.seats.add(SeatController.forPerson(match, seat, sink, occupant.options));
      return;
    }
    const { player, takeOver } = occupant;
    sink.forfeit = (failure) => this.forfeit(seat, failure);
    const onControlChange = () => {
      this.resetClock(seat);
      if (match.position.turn === seat) this.startClock();
    };
    this.takeOvers[seat] =
      takeOver && new TakeOverSeat(match, seat, sink, player, { ...takeOver, onControlChange });
    session.seats.add(
      this.takeOvers[seat]?.controller ?? SeatController.forPlayer(match, seat, sink, player),
    );
  }

  private waitBeforeMove(seat: Seat): MoveSink['ready'] {
    const { moveDelayMs } = this.options;
    // Only a bot waits for input. Two built-in players could play a whole game before any socket is read.
    if (!moveDelayMs) return this.players[seat]?.mover === 'bot' ? undefined : () => yieldToEventLoop();
    return async () => {
      if (!this.limitOf(seat)) return yieldToEventLoop();
      const delay = sleep(moveDelayMs);
      this.clock.hold(seat, delay);
      await delay;
    };
  }

  private playPartialMove(seat: Seat, part: string): void {
    if (this.isOverdue) this.forfeit(seat, LOST_ON_TIME);
    if (!this.caller) return;
    // A person may yet make another move in its place, so the opponent is told only of the whole move.
    for (const told of this.takeOvers[seat] ? [seat] : SEATS)
      this.players[told]?.onPartialMove?.(this.match, part);
    this.startClock();
  }

  private playMove(seat: Seat, move: Move, by: Mover): void {
    if (this.isOverdue) this.forfeit(seat, LOST_ON_TIME);
    if (!this.caller) return;
    const { match } = this;
    const before = match.position;
    const played = match.play(move, by, this.clock.leftMs);
    if (!played.ok) {
      const reason = `the opponent made an illegal move: ${played.reason}`;
      this.forfeit(seat, playerFailure('illegal', reason, { lastAnswer: move, refusal: played.reason }));
      return;
    }
    if (this.takeOvers[seat]?.isTakenOver) this.helpedSeats.add(seat);
    for (const told of SEATS) this.players[told]?.onMove?.(match, move, before);
    if (!played.value.outcome) this.startClock();
    this.resetClock(seat);
    if (played.value.outcome) this.end(played.value.outcome);
  }

  private limitOf(seat: Seat): TimeLimit | undefined {
    return this.takeOvers[seat]?.isTakenOver ? undefined : this.limits[seat];
  }

  /** Gives the seat whose turn it is its full time. */
  private startClock(): void {
    const { turn } = this.match.position;
    if (this.caller) this.clock.start(turn, this.limitOf(turn));
  }

  /** An engine plans its time by its clock as soon as the opponent has moved, so the clock must be full by then. */
  private resetClock(seat: Seat): void {
    this.clock.reset(seat, this.limitOf(seat));
  }

  private onOverdue(seat: Seat): void {
    this.isOverdue = true;
    this.clock.stop();
    const confirmed = this.options.confirmTimeout?.(seat);
    if (confirmed) void confirmed.then(() => this.forfeit(seat, LOST_ON_TIME));
    else this.forfeit(seat, LOST_ON_TIME);
  }

  private forfeit(seat: Seat, { reason, cause = 'crashed', diagnosis }: PlayerFailure): void {
    if (!this.caller) return;
    const occupant = this.options.occupants[seat];
    const known = occupant.kind === 'absent' ? occupant.diagnosis : this.players[seat]?.diagnose?.(cause);
    this.end({ winner: otherSeat(seat), reason, forfeit: { seat, cause, ...known, ...diagnosis } });
  }

  /** Only the first call counts. The result goes to the journal first, then to spectators, then to the players. */
  private end(outcome: MatchResult | undefined): void {
    const { caller, match } = this;
    if (!caller) return;
    this.caller = undefined;
    this.clock.stop();
    if (outcome) {
      const result = this.helpedSeats.size > 0 ? { ...outcome, helped: [...this.helpedSeats] } : outcome;
      caller.onResult(result);
      match.finish(result);
    }
    for (const seat of SEATS) {
      this.takeOvers[seat]?.close();
      this.players[seat]?.onGameEnd?.(match);
    }
    caller.resolve();
  }
}
