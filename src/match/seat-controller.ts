import { CANCELLED } from '../common/abort.ts';
import { Observable, type Unsubscribe } from '../common/observable.ts';
import { fail, OK, type Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import type { Move, Seat } from '../games/rules.ts';
import { type BuiltInOptions, enginePlayer } from './built-in-players.ts';
import { timeLeft } from './clock.ts';
import type { Match, Mover } from './match.ts';
import type { MoveSink, Player, Turn } from './player.ts';

/** A turn whose signal is made only if the player asks for it. A bot never does. */
class LazyTurn implements Turn {
  constructor(
    readonly match: Match,
    readonly seat: Seat,
    private readonly task: AbortController,
    readonly onAnalysis: Turn['onAnalysis'],
    readonly onPartialMove: Turn['onPartialMove'],
  ) {}

  get signal(): AbortSignal {
    return this.task.signal;
  }
}

/**
 * Who decides a seat's moves. `manual`: a person. `assist`: a person who sees the engine's best moves.
 * `auto`: the seat's `Player`. `bot`: someone's bot, whose moves reach the referee by another way.
 */
export type Mode = 'manual' | 'assist' | 'auto' | 'bot';

/** How a person's seat starts, and how its engine plays. */
export interface SeatOptions extends Omit<BuiltInOptions, 'level'> {
  readonly mode: Mode;
  /** Lets the engine step in just before the person's clock runs out. */
  readonly rescue?: boolean;
  /** Plays in the engine's place. */
  readonly player?: Player;
}

interface ControllerOptions {
  readonly player: Player;
  readonly mode: Mode;
  readonly modes: readonly Mode[];
  readonly rescue?: boolean;
}

const PERSON_MODES: readonly Mode[] = ['manual', 'assist', 'auto'];
/** The modes of a bot's seat that a person can take over. */
export const TAKE_OVER_MODES: readonly Mode[] = ['bot', ...PERSON_MODES];
/** How long auto waits after a person has chosen it, so that they can pass through it or change their mind. */
export const AUTO_DELAY_MS = 1000;
const RESCUE_AT_MS = 2500;

/** Makes the moves of one seat, from a person's input or from a `Player`. It can be made at any point of a match. */
export class SeatController extends Observable {
  /** The modes that a person can choose between. */
  readonly modes: readonly Mode[];
  mode: Mode;
  /** What the player last reported about its own move, and the ply that it was about. */
  lastAnalysis: { readonly ply: number; readonly analysis: Analysis } | undefined;
  /** A move is being thought about, is waiting for the sink, or has been sent and is not yet on the match. */
  isMoving = false;
  private readonly unsubscribe: Unsubscribe;
  /** The thinking or waiting that is under way. Node makes its signal on first use, which is slow, so avoid that. */
  private task: AbortController | undefined;
  private rescueTimer: NodeJS.Timeout | undefined;
  private autoTimer: NodeJS.Timeout | undefined;
  private sentAtPly: number | undefined;
  /** It has flipped the table or resigned, and the result may still be on its way. */
  private hasStopped = false;

  /** A seat that a person plays, or can take over from the engine. */
  static forPerson(match: Match, seat: Seat, sink: MoveSink, options: SeatOptions, modes = PERSON_MODES) {
    const { mode, rescue, player = enginePlayer(options) } = options;
    return new SeatController(match, seat, sink, { player, mode, modes, rescue });
  }

  /** A seat that nobody can take over. */
  static forPlayer(match: Match, seat: Seat, sink: MoveSink, player: Player) {
    return new SeatController(match, seat, sink, { player, mode: 'auto', modes: ['auto'] });
  }

  private constructor(
    readonly match: Match,
    readonly seat: Seat,
    private readonly sink: MoveSink,
    private readonly options: ControllerOptions,
  ) {
    super();
    this.mode = options.mode;
    this.modes = options.modes;
    this.unsubscribe = match.subscribe(({ type }) => {
      if (type === 'move' || type === 'undo') this.sentAtPly = undefined;
      if (type === 'undo') this.hasStopped = false;
      if (type === 'clock') this.scheduleRescue();
      else if (type !== 'log' && type !== 'details') this.restart();
    });
    this.restart();
  }

  get isPlayedByPerson(): boolean {
    return this.mode === 'manual' || this.mode === 'assist';
  }

  /** Auto has been chosen, and its delay is not over. */
  get isAutoPending(): boolean {
    return this.autoTimer !== undefined;
  }

  /** False for an opponent's seat. */
  get canBeTakenOver(): boolean {
    return this.modes.length > 1;
  }

  get canFlip(): boolean {
    return this.sink.flip !== undefined && this.match.status === 'live' && !this.hasStopped;
  }

  /** What to ask the person before they flip. There is nothing to ask once a cheat has been named. */
  get flipQuestion(): string | undefined {
    if (this.match.hidesCheats) return 'Flip the table? You win if the Arena has cheated, and lose if not';
    return this.match.cheat ? undefined : 'Flip the table? Nobody has cheated, so you would forfeit';
  }

  /** After a cheat there is nothing to resign, because a flip wins. */
  get canResign(): boolean {
    const { status, cheat, position } = this.match;
    const isInPlay = status === 'live' && !cheat && !position.outcome && !this.hasStopped;
    return this.sink.resign !== undefined && this.mode !== 'bot' && isInPlay;
  }

  /** What to ask the person before they resign. */
  get resignQuestion(): string {
    return `Resign? ${this.sink.resignWarning ?? 'You would lose this game'}`;
  }

  get canUndo(): boolean {
    return this.sink.undo !== undefined;
  }

  /** Fails, with the reason, where no move can be made just now. */
  checkCanMove(): Result {
    const { status, position, cheat } = this.match;
    if (status === 'waiting') return fail('the match has not begun');
    if (status === 'finished' || position.outcome || this.hasStopped) return fail('the game is over');
    if (cheat) return fail('moves are held after a cheat');
    if (position.turn !== this.seat) return fail('it is not your turn');
    if (this.sentAtPly === position.ply) return fail('your move is on its way');
    return this.mode === 'bot' ? fail('the bot has this seat: take it over first') : OK;
  }

  setMode(mode: Mode, autoDelayMs = 0): void {
    if (mode === this.mode) return;
    this.mode = mode;
    clearTimeout(this.autoTimer);
    const beginAuto = () => {
      this.autoTimer = undefined;
      this.restart();
    };
    this.autoTimer = mode === 'auto' && autoDelayMs > 0 ? setTimeout(beginAuto, autoDelayMs) : undefined;
    this.restart();
  }

  /** Plays a person's move. A move that is refused is never sent. */
  play(move: Move, by: Mover = 'person'): Result {
    const allowed = this.checkCanMove();
    if (!allowed.ok) return allowed;
    const legal = this.match.position.play(move);
    if (!legal.ok) return legal;
    const task = this.beginMove();
    // Sent at once where the sink allows, so that the very next key already finds the move made.
    if (this.sink.ready) void this.sendWhenReady(move, by, task);
    else this.send(move, by);
    return OK;
  }

  /** Has the seat's player make this one move, whatever the mode. */
  playAutoMove(): Result {
    const allowed = this.checkCanMove();
    if (allowed.ok) void this.askPlayer(this.beginMove());
    return allowed;
  }

  flip(): void {
    if (!this.canFlip) return;
    this.hasStopped = true;
    this.cancel();
    this.sink.flip?.();
    this.emit();
  }

  resign(): Result {
    if (!this.canResign)
      return fail(this.match.cheat ? 'flip the table instead' : 'there is no game to resign');
    this.hasStopped = true;
    this.cancel();
    this.sink.resign?.();
    this.emit();
    return OK;
  }

  undo(): Result {
    const { match, seat, sink } = this;
    if (sink.undo && match.plies.some((_, ply) => match.turnAt(ply) === seat)) match.noteHelp(seat, 'undo');
    return sink.undo?.() ?? fail('moves cannot be taken back here');
  }

  close(): void {
    this.unsubscribe();
    clearTimeout(this.autoTimer);
    this.cancel();
  }

  /** Drops whatever was under way, and does what the match and the mode now call for. */
  private restart(): void {
    this.cancel();
    if (this.mode === 'assist' && !this.match.result) this.match.noteHelp(this.seat, 'advice');
    if (this.mode !== 'auto' || this.isAutoPending) this.scheduleRescue();
    else if (this.hasOpponentCheated) this.flipForPerson();
    else if (!this.playAutoMove().ok) this.ponder();
    this.emit();
  }

  private flipForPerson(): void {
    if (this.canFlip) this.match.noteHelp(this.seat, 'engine');
    this.flip();
  }

  private get hasOpponentCheated(): boolean {
    const cheat = this.match.trueCheat;
    return cheat !== undefined && cheat.seat !== this.seat;
  }

  private cancel(): void {
    clearTimeout(this.rescueTimer);
    this.task?.abort(CANCELLED);
    this.task = undefined;
    this.isMoving = this.sentAtPly !== undefined && !this.match.result;
  }

  private beginMove(): AbortController {
    this.cancel();
    const task = this.startTask();
    this.isMoving = true;
    this.emit();
    return task;
  }

  private startTask(): AbortController {
    this.task = new AbortController();
    return this.task;
  }

  private async askPlayer(task: AbortController): Promise<void> {
    const { player } = this.options;
    const move = await player.chooseMove(this.turn(task));
    if (task !== this.task) return;
    if (move.ok) await this.sendWhenReady(move.value, player.mover, task);
    else this.sink.forfeit?.(move);
  }

  /** Every change of the match cancels the task, so a move that answers an old position is dropped. */
  private async sendWhenReady(move: Move, by: Mover, task: AbortController): Promise<void> {
    if (this.sink.ready) await this.sink.ready(task.signal);
    if (task === this.task) this.send(move, by);
  }

  private send(move: Move, by: Mover): void {
    this.task = undefined;
    this.sentAtPly = this.match.position.ply;
    if (by !== 'person') this.match.noteHelp(this.seat, 'engine');
    this.sink.send(move, by);
  }

  private ponder(): void {
    const { status, position } = this.match;
    if (status === 'live' && !position.outcome && position.turn !== this.seat)
      this.options.player.ponder?.(this.turn(this.startTask()));
  }

  private turn(task: AbortController): Turn {
    const { match, seat } = this;
    const { ply } = match.position;
    const onAnalysis = (analysis: Analysis) => {
      this.lastAnalysis = { ply, analysis };
      this.emit();
    };
    const onPartialMove = (part: string) => {
      if (task === this.task) this.sink.sendPartial?.(part);
    };
    return new LazyTurn(match, seat, task, onAnalysis, onPartialMove);
  }

  private scheduleRescue(): void {
    clearTimeout(this.rescueTimer);
    const clock = this.match.clocks[this.seat];
    if (!this.options.rescue || this.mode === 'bot' || clock?.since === undefined) return;
    const marginMs = Math.min(RESCUE_AT_MS, clock.fullMs / 4);
    const waitMs = () => Math.min(timeLeft(clock) - marginMs, this.sink.msUntilCut?.() ?? Infinity);
    const rescue = () => {
      if (waitMs() > 0) this.scheduleRescue();
      else if (this.hasOpponentCheated) this.flipForPerson();
      else if (!this.isMoving) this.playAutoMove();
    };
    this.rescueTimer = setTimeout(rescue, Math.max(0, waitMs()));
  }
}
