import { setTimeout as sleep, setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { fail, OK, type Result } from '../common/result.ts';
import { gameOver, type Move, otherSeat, SEATS, type Seat } from '../games/rules.ts';
import type { BuiltInOptions } from './built-in-players.ts';
import {
  abandoned,
  absence,
  type Diagnosis,
  LOST_ON_TIME,
  type MatchResult,
  type PlayerFailure,
  playerFault,
  resignation,
} from './causes.ts';
import type { TimeControl } from './clock.ts';
import type { Match, Mover, Ply } from './match.ts';
import type { MoveSink, Player } from './player.ts';
import { SeatController, type SeatOptions, TAKE_OVER_MODES } from './seat-controller.ts';
import { Timekeeper, type TimeLimit } from './timekeeper.ts';

/** Who sits in a seat for one game. An absent entrant loses at once. */
export type SeatOccupant = {
  /** Its own time for a move, in place of the game's. */
  readonly moveMs?: number;
  readonly overtimeMs?: number;
} & (
  | {
      readonly kind: 'player';
      readonly player: Player;
      /** Lets a person take the seat over, off the clock and with this engine to help. */
      readonly takeOver?: BuiltInOptions;
    }
  | { readonly kind: 'person'; readonly options: SeatOptions }
  /** A person at another machine, for whom the caller uses `submit` and `resign`. */
  | { readonly kind: 'remote' }
  | { readonly kind: 'absent'; readonly diagnosis?: Diagnosis }
);

interface RefereeOptions {
  /** A match that has not begun. */
  readonly match: Match;
  readonly occupants: Readonly<Record<Seat, SeatOccupant>>;
  /** A player's time for a move, or for each part of a move that comes in parts. It does not bind a person. */
  readonly moveMs?: number;
  /** Each seat's time for the whole game, in place of a time for a move. */
  readonly clock?: TimeControl;
  /** Legal moves that are on the board before any player is told of the game. */
  readonly opening?: readonly (Move | Ply)[];
  /** A loss on time is no forfeit. With nobody remote to ask, a person may take moves back, even after the end. */
  readonly isFriendly?: boolean;
  /** Holds each player's move back for this long, off the clock, so that a person can follow the game. */
  readonly moveDelayMs?: number;
  /** May put a loss on time off until the promise resolves, in case the game is abandoned meanwhile. */
  confirmTimeout?(seat: Seat): Promise<unknown> | undefined;
  /** The people who have had the engine's help, for the result. */
  helpedSeats?(): readonly Seat[];
}

/** Where a game and its seats are made known. A session has both lists. */
interface GameLists {
  readonly matches: { add(match: Match): void };
  readonly seats: { add(controller: SeatController): void };
}

const BOTH_ABSENT: MatchResult = {
  winner: null,
  cause: 'absent',
  reason: 'both players were absent',
  forfeit: { seat: 'both', cause: 'absent' },
};

/** Runs one game of any kind: it keeps the time, plays the moves, rules on forfeits and tells the players. */
export class Referee {
  readonly match: Match;
  private readonly clock: Timekeeper;
  private readonly players: Partial<Record<Seat, Player>> = {};
  private readonly limits: Partial<Record<Seat, TimeLimit>> = {};
  private readonly controllers: SeatController[] = [];
  /** For a seat that can be taken over: its player's own controller, or null while a person has the seat. */
  private readonly standIns: Partial<Record<Seat, SeatController | null>> = {};
  /** The seats in which a person or their engine moved for a player. */
  private readonly helpedSeats = new Set<Seat>();
  private isInPlay = false;
  private isOverdue = false;
  private caller: { onResult?(result: MatchResult): void; resolve(): void } | undefined;

  constructor(
    private readonly lists: GameLists,
    private readonly options: RefereeOptions,
  ) {
    this.match = options.match;
    const limitOf = (seat: Seat) => (this.isTakenOver(seat) ? undefined : this.limits[seat]);
    this.clock = new Timekeeper(this.match, limitOf, (seat) => this.onOverdue(seat));
    for (const seat of SEATS) {
      const occupant = options.occupants[seat];
      if (occupant.kind === 'player') this.players[seat] = occupant.player;
      const { overtimeMs, moveMs = this.players[seat] && options.moveMs } = occupant;
      if (options.clock) this.limits[seat] = { ...options.clock, overtimeMs };
      else if (moveMs !== undefined) this.limits[seat] = { startMs: moveMs, overtimeMs };
    }
  }

  /** Begins the game at once, and resolves when it is over. `onResult` is told before anyone else. */
  play(onResult?: (result: MatchResult) => void): Promise<void> {
    return new Promise((resolve) => {
      this.caller = { onResult, resolve };
      this.start();
    });
  }

  /** Ends the game with no result. */
  stop(): void {
    if (!this.isInPlay) return;
    for (const controller of this.controllers) controller.close();
    this.end(undefined);
  }

  /** Ends the game with no winner, and with nothing for the standings. */
  abandon(reason: string): void {
    if (!this.isInPlay) return;
    this.match.finish(abandoned(reason));
    this.end(undefined);
  }

  /** Plays a remote person's move. One that is refused costs them nothing. */
  submit(seat: Seat, move: Move, by: Mover): Result {
    const { position } = this.match;
    if (!this.isInPlay) return gameOver;
    if (position.turn !== seat) return fail('it is not your turn');
    const legal = position.play(move);
    if (!legal.ok) return legal;
    this.playMove(seat, move, by);
    return OK;
  }

  resign(seat: Seat): Result {
    if (!this.isInPlay) return gameOver;
    this.end(resignation(otherSeat(seat)));
    return OK;
  }

  agreeDraw(): void {
    this.end({ winner: 'draw', cause: 'agreed', reason: 'both players agreed' });
  }

  /** Goes back to before the last move of this seat, or by default of any person. */
  takeBack(seat?: Seat): Result {
    const { match } = this;
    const isTakenBack = (turn: Seat) => (seat ? turn === seat : !this.players[turn]);
    const last = match.plies.findLastIndex((_, ply) => isTakenBack(match.turnAt(ply)));
    if (last < 0) return fail('there is no move to take back');
    this.isInPlay = true;
    this.isOverdue = false;
    match.undo(last);
    this.startTurn();
    return OK;
  }

  private start(): void {
    const { match } = this;
    const { occupants, opening = [] } = this.options;
    // The record begins with the opening, before any seat is filled, and names the person's seat.
    const people = SEATS.filter((seat) => occupants[seat].kind === 'person');
    if (people.length === 1) match.ownSeat = people[0];
    this.isInPlay = true;
    this.lists.matches.add(match);
    match.begin();
    for (const ply of opening)
      if (typeof ply === 'string') match.play(ply, 'unknown');
      else match.play(ply.move, ply.by, ply.clockMs);
    for (const seat of SEATS) this.clock.reset(seat);
    const [absent, alsoAbsent] = SEATS.filter((seat) => occupants[seat].kind === 'absent');
    if (match.position.outcome) this.end(match.position.outcome);
    else if (alsoAbsent) this.end(BOTH_ABSENT);
    else if (absent) this.forfeit(absent, absence());
    for (const seat of SEATS) if (this.isInPlay) this.tellOfStart(seat);
    for (const seat of SEATS) this.addController(seat);
    if (this.isInPlay) this.clock.start(match.position.turn);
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
    const { match } = this;
    const occupant = this.options.occupants[seat];
    if (occupant.kind === 'absent' || occupant.kind === 'remote') return;
    const sink = this.sinkFor(seat);
    const controller =
      occupant.kind === 'person'
        ? SeatController.forPerson(match, seat, sink, occupant.options)
        : occupant.takeOver
          ? this.takeOverController(seat, sink, occupant.player, occupant.takeOver)
          : SeatController.forPlayer(match, seat, sink, occupant.player);
    this.controllers.push(controller);
    this.lists.seats.add(controller);
  }

  private sinkFor(seat: Seat): MoveSink {
    const { occupants, isFriendly } = this.options;
    const areBothPeople = SEATS.every((each) => occupants[each].kind === 'person');
    const mayUndo = isFriendly && occupants[otherSeat(seat)].kind !== 'remote';
    return {
      ready: this.waitBeforeMove(seat),
      send: (move, by) => this.playMove(seat, move, by),
      sendPartial: (part) => this.playPartialMove(seat, part),
      forfeit: this.players[seat] && ((failure) => this.forfeit(seat, failure)),
      resign: () => this.resign(seat),
      resignWarning: areBothPeople ? `${this.match.players[seat]} would lose this game` : undefined,
      undo: mayUndo ? () => this.takeBack() : undefined,
    };
  }

  /** What a person controls a player's seat with. In its `bot` mode it does nothing, and the stand-in moves. */
  private takeOverController(seat: Seat, sink: MoveSink, player: Player, engine: BuiltInOptions) {
    const { match, standIns } = this;
    const controller = SeatController.forPerson(
      match,
      seat,
      sink,
      { ...engine, mode: 'bot' },
      TAKE_OVER_MODES,
    );
    standIns[seat] = SeatController.forPlayer(match, seat, sink, player);
    controller.subscribe(() => {
      const hasControl = controller.mode === 'bot';
      if (!this.isInPlay || hasControl !== this.isTakenOver(seat)) return;
      standIns[seat]?.close();
      standIns[seat] = hasControl ? SeatController.forPlayer(match, seat, sink, player) : null;
      player.onControlChange?.(hasControl);
      this.clock.reset(seat);
      if (this.isInPlay && match.position.turn === seat) this.clock.start(seat);
    });
    return controller;
  }

  private isTakenOver(seat: Seat): boolean {
    return this.standIns[seat] === null;
  }

  private waitBeforeMove(seat: Seat): MoveSink['ready'] {
    const { moveDelayMs, isFriendly } = this.options;
    const player = this.players[seat];
    // Only a bot or a person waits for input. Two built-in players could play a whole game before any socket is read.
    if (!moveDelayMs) return isFriendly || player?.mover === 'bot' ? undefined : () => yieldToEventLoop();
    return async () => {
      if (!player || this.isTakenOver(seat)) return yieldToEventLoop();
      const delay = sleep(moveDelayMs);
      this.clock.hold(seat, delay);
      await delay;
    };
  }

  private playPartialMove(seat: Seat, part: string): void {
    if (this.isOverdue) this.loseOnTime(seat);
    if (!this.isInPlay) return;
    // A person may yet make another move in its place, so the opponent is told only of the whole move.
    for (const told of seat in this.standIns ? [seat] : SEATS)
      this.players[told]?.onPartialMove?.(this.match, part);
    if (this.isInPlay && !this.options.clock) this.clock.start(seat);
  }

  private playMove(seat: Seat, move: Move, by: Mover): void {
    if (this.isOverdue) this.loseOnTime(seat);
    if (!this.isInPlay) return;
    const { match } = this;
    const before = match.position;
    const played = match.play(move, by, this.clock.leftMs(seat));
    if (!played.ok) {
      const diagnosis = { lastAnswer: move, refusal: played.reason };
      this.forfeit(seat, playerFault('illegal', `made an illegal move: ${played.reason}`, diagnosis));
      return;
    }
    if (this.isTakenOver(seat)) this.helpedSeats.add(seat);
    for (const told of SEATS) this.players[told]?.onMove?.(match, move, before);
    this.startTurn();
  }

  /** An engine plans its time by its clock as soon as the opponent has moved, so the waiting clock is set early. */
  private startTurn(): void {
    const { turn, outcome } = this.match.position;
    if (this.isInPlay && !outcome) this.clock.start(turn);
    this.clock.reset(otherSeat(turn));
    if (outcome) this.end(outcome);
  }

  private onOverdue(seat: Seat): void {
    this.isOverdue = true;
    this.clock.stop();
    const confirmed = this.options.confirmTimeout?.(seat);
    if (confirmed) void confirmed.then(() => this.loseOnTime(seat));
    else this.loseOnTime(seat);
  }

  private loseOnTime(seat: Seat): void {
    if (this.options.isFriendly) this.end({ winner: otherSeat(seat), cause: 'time', reason: 'on time' });
    else this.forfeit(seat, LOST_ON_TIME);
  }

  private forfeit(seat: Seat, { reason, cause = 'crashed', detail, diagnosis }: PlayerFailure): void {
    if (!this.isInPlay) return;
    const occupant = this.options.occupants[seat];
    const known = occupant.kind === 'absent' ? occupant.diagnosis : this.players[seat]?.diagnose?.(cause);
    const forfeit = { seat, cause, ...known, ...diagnosis };
    this.end({ winner: otherSeat(seat), cause, reason, detail, forfeit });
  }

  /** Only the first call counts. The result goes to the journal first, then to spectators, then to the players. */
  private end(outcome: MatchResult | undefined): void {
    const { caller, match } = this;
    if (!this.isInPlay) return;
    this.isInPlay = false;
    this.clock.stop();
    if (outcome) {
      const helped = this.options.helpedSeats?.() ?? [...this.helpedSeats];
      const result = helped.length > 0 ? { ...outcome, helped } : outcome;
      caller?.onResult?.(result);
      match.finish(result);
    }
    for (const seat of SEATS) {
      this.standIns[seat]?.close();
      this.players[seat]?.onGameEnd?.(match);
    }
    caller?.resolve();
  }
}
