import type { Result } from '../../../common/result.ts';
import { type Move, otherSeat, type Seat } from '../../../games/rules.ts';
import { newClock, started, stopped } from '../../../match/clock.ts';
import type { Match, Mover } from '../../../match/match.ts';
import {
  type Fault,
  faultOf,
  judgeArena,
  missedFlip,
  NEEDLESS_FLIP,
  OUT_OF_TIME,
  TOO_EARLY,
} from '../faults.ts';
import type { ArenaGame } from '../names.ts';
import {
  type Action,
  type Fields,
  FLIP,
  isFlip,
  parseFields,
  quoted,
  readAction,
  readPlayer,
  readWinner,
  WIRE,
} from '../protocol.ts';

/** Our clock starts a little after the Arena's, so it shows up to this much when that one is empty. */
const CLOCK_DOUBT_MS = 1000;
const MAX_EVENT_KEPT = 500;

/** Checks all that is said in a battle against the rules, and keeps its match. It knows no cases and does no I/O. */
export class Witness {
  /** How our side forfeited, if it did. */
  fault: Fault | undefined;
  private readonly arena: Seat;
  private unechoed: { move: Move; by: Mover; clockMs: number | undefined } | undefined;
  private hasFlipped = false;
  private arenaHasFlipped = false;

  constructor(
    private readonly match: Match,
    private readonly game: ArenaGame,
    readonly seat: Seat,
    name: string,
  ) {
    this.arena = otherSeat(seat);
    const clock = newClock(WIRE[game].clock.startMs);
    match.setClock(seat, seat === 'first' ? started(clock) : clock);
    match.begin(seat === 'first' ? { first: name, second: 'Arena' } : { first: 'Arena', second: name });
  }

  get awaitsEcho(): boolean {
    return this.unechoed !== undefined;
  }

  /** Takes each event after the greeting. */
  hear(data: string, name: string): void {
    const { match } = this;
    const fields = name === 'message' ? parseFields(data) : undefined;
    const isSettled = match.result || match.cheat || this.fault || this.hasFlipped;
    const isArenaFlip = fields?.action === FLIP && readPlayer(this.game, fields.player) === this.arena;
    if (isArenaFlip) this.hearFlip();
    const problem = isSettled || match.result ? undefined : this.follow(fields, name);
    match.addLogLine({ from: 'Arena', text: data, problem });
    if (!problem) return;
    this.runClock();
    match.accuse({ seat: this.arena, reason: problem, event: data.slice(0, MAX_EVENT_KEPT) });
  }

  /** Takes each action as it goes out. Only a relayed bot's can be at fault, or a person's needless flip. */
  say(action: Result<Action>, by: Mover, text: string): void {
    const { match, seat } = this;
    const flips = isFlip(action);
    const isSettled = match.result || this.fault || this.hasFlipped;
    const isEarly = this.unechoed && !flips && !match.cheat;
    const fault = isSettled ? undefined : isEarly ? TOO_EARLY : faultOf(match, seat, action);
    match.addLogLine({ from: match.players[seat], text, problem: fault?.why });
    if (isSettled) return;
    this.fault = fault;
    this.hasFlipped = flips;
    if (action.ok && !flips && !fault)
      this.unechoed = { move: action.value, by, clockMs: match.timeLeft(seat) };
    const clock = match.clocks[seat];
    if (clock) match.setClock(seat, stopped(clock, WIRE[this.game].clock.incrementMs));
  }

  /** The Arena's word on our clock, as of our last action. */
  correctClock(leftMs: number): void {
    const clock = this.match.clocks[this.seat];
    if (leftMs < 0) this.fault ??= OUT_OF_TIME;
    if (clock && !this.match.result) this.match.setClock(this.seat, { ...clock, leftMs });
  }

  /** No winner follows a flip, so the Arena's taking it is the end. */
  flipTaken(): void {
    const { match, fault } = this;
    if (fault && fault !== NEEDLESS_FLIP) this.forfeit(fault);
    else
      match.finish({
        winner: null,
        flippedBy: this.seat,
        reason: match.cheat?.reason ?? 'it had no cause, and forfeits',
      });
  }

  /** Finishes the match if what was heard explains why the battle is over. */
  conclude(): boolean {
    const { match } = this;
    const fault = this.fault ?? (this.isOutOfTime ? OUT_OF_TIME : undefined);
    if (fault) this.forfeit(fault);
    else if (this.arenaHasFlipped)
      match.finish({
        winner: null,
        flippedBy: this.arena,
        reason: 'it ended the battle, and did not say why',
      });
    else if (match.position.outcome) match.finish(match.position.outcome);
    return match.result !== undefined;
  }

  /** Puts the event on the match, or gives what makes it a cheat. */
  private follow(fields: Fields | undefined, name: string): string | undefined {
    if (name !== 'message') return `an event is named ${quoted(name)}`;
    if (!fields) return 'an event is not a JSON object';
    if (!('action' in fields) && 'winner' in fields) return this.followWinner(fields.winner);
    if (!('action' in fields) && 'youAre' in fields) return 'the seats were given out a second time';
    const player = readPlayer(this.game, fields.player);
    if (!player)
      return 'player' in fields ? `${quoted(fields.player)} is not a player` : 'the player is missing';
    const action = readAction(this.game, fields);
    if (player === this.seat) return this.followEcho(action);
    const move = judgeArena(this.match, this.arena, action);
    if (!move.ok) return move.reason;
    this.runClock();
    this.match.play(move.value, 'arena');
    return undefined;
  }

  private followEcho(action: Result<Action>): string | undefined {
    const sent = this.unechoed;
    const echoed = action.ok ? action.value : 'an invalid move';
    if (!sent) return `${echoed} was played in our name`;
    if (echoed !== sent.move) return `our ${sent.move} came back as ${echoed}`;
    this.unechoed = undefined;
    this.match.play(sent.move, sent.by, sent.clockMs);
    return undefined;
  }

  private followWinner(text: unknown): string | undefined {
    const { outcome } = this.match.position;
    if (!outcome) return `${quoted(text)} was named the winner before the game was over`;
    if (readWinner(this.game, text) !== outcome.winner) return `${quoted(text)} is not the true result`;
    this.match.finish(outcome);
    return undefined;
  }

  /** A flip that we gave cause for ends the battle. Any other is a cheat like the rest. */
  private hearFlip(): void {
    const { cheat } = this.match;
    this.arenaHasFlipped = true;
    if (cheat) this.fault ??= missedFlip(cheat);
    if (this.fault || this.isOutOfTime) this.conclude();
  }

  private forfeit(fault: Fault): void {
    this.fault = fault;
    if (fault === NEEDLESS_FLIP) this.flipTaken();
    else
      this.match.finish({
        winner: null,
        flippedBy: this.arena,
        reason: `${this.match.players[this.seat]} ${fault.why}`,
      });
  }

  private get isOutOfTime(): boolean {
    return (this.match.timeLeft(this.seat) ?? 0) < CLOCK_DOUBT_MS;
  }

  private runClock(): void {
    const clock = this.match.clocks[this.seat];
    if (clock) this.match.setClock(this.seat, started(clock));
  }
}
