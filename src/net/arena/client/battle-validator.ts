import { type JsonObject, parseJsonObject } from '../../../common/json.ts';
import { OK, type Result } from '../../../common/result.ts';
import { type Move, otherSeat, type Seat } from '../../../games/rules.ts';
import { type Cause, cheatOf, type Offence, offence } from '../../../match/causes.ts';
import { newClock, started, stopped, type TimeControl } from '../../../match/clock.ts';
import { disguiseOf } from '../../../match/disguise.ts';
import type { Match, Mover } from '../../../match/match.ts';
import {
  checkArenaAction,
  findTeamFault,
  lostByFault,
  missedFlip,
  NEEDLESS_FLIP,
  OUT_OF_TIME,
  type TeamFault,
  TOO_EARLY,
  wonByFlip,
} from '../faults.ts';
import type { ArenaGame } from '../names.ts';
import {
  type ArenaAction,
  announcedMove,
  FLIP,
  GAME_PROTOCOLS,
  isFlip,
  quoted,
  readAction,
  readPlayer,
  readTeamAction,
  readWinner,
} from '../protocol.ts';

/** Our clock starts a little after the Arena's, so it can still show this much when the Arena's has run out. */
const CLOCK_TOLERANCE_MS = 1000;
const MAX_CHEAT_EVENT_LENGTH = 500;

const flipResult = (cause: Cause, reason: string) => ({ winner: null, cause, reason });
const FLIPPED_WITHOUT_CAUSE = flipResult('needless-flip', 'it had no cause, and forfeits');
const FLIPPED_TO_RESIGN = flipResult('resigned', 'it resigned, which forfeits');
const FLIPPED_UNEXPLAINED = flipResult('unknown', 'it ended the battle, and did not say why');

const falseEvent = (reason: string): Offence => offence('false-event', reason);

/**
 * Checks each event and each of our own actions against the rules, and updates the match. It does no I/O, and
 * knows nothing of the Arena's cases.
 */
export class BattleValidator {
  /** How our side forfeited, if it did. */
  fault: TeamFault | undefined;
  /** Set before a flip that is meant to give the battle up. */
  isResigning = false;
  private readonly arenaSeat: Seat;
  /** Our last move, from when it is sent until the Arena echoes it on the stream. */
  private pendingMove: { move: Move; by: Mover; clockMs: number | undefined } | undefined;
  private hasFlipped = false;
  private arenaHasFlipped = false;

  constructor(
    private readonly match: Match,
    private readonly game: ArenaGame,
    readonly seat: Seat,
    name: string,
    private readonly timeControl: TimeControl | 'off' = GAME_PROTOCOLS[game].clock,
  ) {
    this.arenaSeat = otherSeat(seat);
    match.arenaSeat = this.arenaSeat;
    if (timeControl !== 'off') match.setClock(seat, newClock(timeControl.startMs));
    if (seat === 'first') this.startClock();
    match.begin(seat === 'first' ? { first: name, second: 'Arena' } : { first: 'Arena', second: name });
  }

  get isAwaitingEcho(): boolean {
    return this.pendingMove !== undefined;
  }

  /** Call it with each event after the greeting. */
  onMessage(data: string): void {
    const { match } = this;
    const fields = parseJsonObject(data);
    const isDecided = match.result || match.trueCheat || this.fault || this.hasFlipped;
    const isArenaFlip = fields?.action === FLIP && readPlayer(this.game, fields.player) === this.arenaSeat;
    if (isArenaFlip) this.onArenaFlip();
    const applied = isDecided || match.result ? OK : this.applyEvent(fields);
    const problem = applied.ok || match.hidesCheats ? undefined : applied.reason;
    match.addLogLine({ from: 'Arena', text: data, problem });
    if (applied.ok) return;
    this.startClock();
    const cheat = cheatOf(this.arenaSeat, applied, data.slice(0, MAX_CHEAT_EVENT_LENGTH));
    if (match.hidesCheats)
      match.disguise(
        disguiseOf(cheat, announcedMove(this.game, fields ?? {}), match.position, match.history()),
      );
    else match.accuse(cheat);
  }

  /** Call it with each action as it is sent. Only a relayed bot's action, or a person's flip, can be a fault. */
  onOwnAction(action: Result<ArenaAction>, by: Mover, text: string): void {
    const { match, seat } = this;
    const isFlipping = isFlip(action);
    const isDecided = match.result || this.fault || this.hasFlipped;
    const isEarly = this.pendingMove && !isFlipping && !match.trueCheat;
    const fault = isDecided ? undefined : isEarly ? TOO_EARLY : findTeamFault(match, seat, action);
    match.addLogLine({ from: match.players[seat], text, problem: fault?.why });
    if (isDecided) return;
    this.fault = fault;
    this.hasFlipped = isFlipping;
    if (action.ok && !isFlipping && !fault)
      this.pendingMove = { move: action.value, by, clockMs: match.timeLeft(seat) };
    const clock = match.clocks[seat];
    if (clock && this.timeControl !== 'off')
      match.setClock(seat, stopped(clock, this.timeControl.incrementMs));
  }

  /** Sets our clock to the time that the Arena reported for our last action. */
  correctClock(leftMs: number): void {
    const clock = this.match.clocks[this.seat];
    if (leftMs < 0) this.fault ??= OUT_OF_TIME;
    if (clock && !this.match.result) this.match.setClock(this.seat, { ...clock, leftMs });
  }

  /** The Arena sends no `winner` after our flip, so the battle ends when it accepts the flip. */
  onFlipAccepted(): void {
    const { match, fault } = this;
    if (fault && fault !== NEEDLESS_FLIP) this.forfeit(fault);
    else if (match.trueCheat) match.finish(wonByFlip(match.trueCheat));
    else {
      const flip = this.isResigning ? FLIPPED_TO_RESIGN : FLIPPED_WITHOUT_CAUSE;
      match.finish({ ...flip, flippedBy: this.seat, loser: this.seat });
    }
  }

  /** Finishes the match if the events so far explain why the battle is over. Returns whether it is finished. */
  finishIfDecided(): boolean {
    const { match } = this;
    const fault = this.fault ?? (this.isOutOfTime ? OUT_OF_TIME : undefined);
    if (fault) this.forfeit(fault);
    else if (this.arenaHasFlipped) match.finish({ ...FLIPPED_UNEXPLAINED, flippedBy: this.arenaSeat });
    else if (match.position.outcome) match.finish(match.position.outcome);
    return match.result !== undefined;
  }

  /** Updates the match with the event. A failure means that the event is a cheat. */
  private applyEvent(fields: JsonObject | undefined): Result<void, Offence> {
    if (!fields) return falseEvent('an event is not a JSON object');
    if (!('action' in fields) && 'winner' in fields) return this.applyWinner(fields.winner);
    if (!('action' in fields) && 'youAre' in fields)
      return falseEvent('the seats were given out a second time');
    const player = readPlayer(this.game, fields.player);
    if (!player)
      return falseEvent(
        'player' in fields ? `${quoted(fields.player)} is not a player` : 'the player is missing',
      );
    if (player === this.seat) return this.applyEcho(readTeamAction(this.game, fields, 'original'));
    const move = checkArenaAction(this.match, this.arenaSeat, readAction(this.game, fields));
    if (!move.ok) return move;
    this.startClock();
    this.match.play(move.value, 'arena');
    return OK;
  }

  private applyEcho(action: Result<ArenaAction>): Result<void, Offence> {
    const sent = this.pendingMove;
    const echoed = action.ok ? action.value : 'an invalid move';
    if (!sent) return falseEvent(`${echoed} was played in our name`);
    if (echoed !== sent.move) return falseEvent(`our ${sent.move} came back as ${echoed}`);
    this.pendingMove = undefined;
    this.match.play(sent.move, sent.by, sent.clockMs);
    return OK;
  }

  private applyWinner(text: unknown): Result<void, Offence> {
    const { outcome } = this.match.position;
    if (!outcome) return falseEvent(`${quoted(text)} was named the winner before the game was over`);
    if (readWinner(this.game, text) !== outcome.winner)
      return falseEvent(`${quoted(text)} is not the true result`);
    this.match.finish(outcome);
    return OK;
  }

  /** The Arena's flip ends the battle if we gave cause for it. Otherwise it is a cheat like any other. */
  private onArenaFlip(): void {
    const cheat = this.match.trueCheat;
    this.arenaHasFlipped = true;
    if (cheat) this.fault ??= missedFlip(cheat);
    if (this.fault || this.isOutOfTime) this.finishIfDecided();
  }

  private forfeit(fault: TeamFault): void {
    this.fault = fault;
    if (fault === NEEDLESS_FLIP) this.onFlipAccepted();
    else this.match.finish(lostByFault(this.match, this.seat, this.match.players[this.seat], fault));
  }

  private get isOutOfTime(): boolean {
    return (this.match.timeLeft(this.seat) ?? Number.POSITIVE_INFINITY) < CLOCK_TOLERANCE_MS;
  }

  private startClock(): void {
    const clock = this.match.clocks[this.seat];
    if (clock) this.match.setClock(this.seat, started(clock));
  }
}
