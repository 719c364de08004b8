import { Observable, type Unsubscribe } from '../common/observable.ts';
import { moveBudget } from '../engines/budget.ts';
import type { Analysis } from '../engines/engine.ts';
import type { Question } from '../engines/jobs.ts';
import type { Level } from '../engines/levels.ts';
import { baselineMove } from '../engines/opponents/baseline.ts';
import type { EnginePool } from '../engines/pool.ts';
import { nextSeed, type Random, seededRandom } from '../engines/random.ts';
import type { Move, Seat } from '../games/rules.ts';
import { timeLeft } from './clock.ts';
import type { Match, Mover } from './match.ts';

/** In `bot` mode, which only a relay has, someone's own bot plays the seat. */
export type Mode = 'manual' | 'assist' | 'auto' | 'bot';
export type Brain = 'engine' | 'baseline' | 'advanced';

/** The way from a seat to its referee. */
export interface MoveSink {
  /** Resolves when it is safe to move, or when the signal aborts. The pilot checks the match again after it. */
  ready?(signal: AbortSignal): Promise<void>;
  /** Called at most once a ply, with a legal move. The referee puts it on the match. */
  send(move: Move, by: Mover): void;
  flip?(): void;
  /** Gives the reason where there is nothing to take back. */
  undo?(): string | undefined;
}

export interface SeatControllerOptions {
  readonly pool: EnginePool;
  readonly mode: Mode;
  /** What Tab goes through. Default: manual, assist, auto. A single mode is a seat that nobody can take over. */
  readonly modes?: readonly Mode[];
  /** What plays in auto. Default: the engine. */
  readonly brain?: Brain;
  readonly level?: Level;
  readonly seed?: number;
  /** The most that the engine spends on a move. */
  readonly thinkMs?: number;
  /** Lets the engine step in just before a person's clock runs out. */
  readonly rescue?: boolean;
}

const RESCUE_AT_MS = 2500;
const PONDER_MS = 8000;
/** Without a reason of our own, every abort would build an exception and its stack. */
const CANCELLED = 'cancelled';

/** Plays one seat of a match, for a person or by engine. Make it before the match begins or at any time after. */
export class SeatController extends Observable {
  readonly modes: readonly Mode[];
  mode: Mode;
  /** The engine's latest view of its own move. */
  thought: { readonly ply: number; readonly analysis: Analysis } | undefined;
  /** A move is on its way: being thought about, held for the stream to settle, or sent. */
  isMoving = false;
  private readonly random: Random;
  private readonly unsubscribe: Unsubscribe;
  private task = new AbortController();
  private rescueTimer: NodeJS.Timeout | undefined;
  private sentAtPly: number | undefined;
  private hasFlipped = false;

  constructor(
    readonly match: Match,
    readonly seat: Seat,
    private readonly link: MoveSink,
    private readonly options: SeatControllerOptions,
  ) {
    super();
    this.mode = options.mode;
    this.modes = options.modes ?? ['manual', 'assist', 'auto'];
    this.random = seededRandom(options.seed);
    this.unsubscribe = match.subscribe(({ type }) => {
      if (type === 'move' || type === 'undo') this.sentAtPly = undefined;
      if (type === 'clock') this.armRescue();
      else if (type !== 'log' && type !== 'details') this.reconsider();
    });
    this.reconsider();
  }

  get canFlip(): boolean {
    return this.link.flip !== undefined && this.match.status === 'live' && !this.hasFlipped;
  }

  get canUndo(): boolean {
    return this.link.undo !== undefined;
  }

  /** Why no move can be made just now, if none can. */
  get hold(): string | undefined {
    const { status, position, cheat } = this.match;
    if (status === 'waiting') return 'the match has not begun';
    if (status === 'finished' || position.outcome || this.hasFlipped) return 'the game is over';
    if (cheat) return 'moves are held after a cheat';
    if (position.turn !== this.seat) return 'it is not your turn';
    if (this.sentAtPly === position.ply) return 'your move is on its way';
    return this.mode === 'bot' ? 'the bot has this seat: Tab takes over' : undefined;
  }

  setMode(mode: Mode): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.reconsider();
  }

  /** A person's move. Gives the reason where it is refused; a refused move is never sent. */
  play(move: Move, by: Mover = 'person'): string | undefined {
    const { hold } = this;
    if (hold) return hold;
    const checked = this.match.position.play(move);
    if (!checked.ok) return checked.reason;
    const signal = this.beginMove();
    // At once where the link allows, so that the very next key already finds the move made.
    if (this.link.ready) void this.deliver(move, by, signal);
    else this.send(move, by);
    return undefined;
  }

  /** Has the engine make this one move. */
  playEngineMove(): string | undefined {
    const { hold } = this;
    if (!hold) void this.think(this.beginMove());
    return hold;
  }

  flip(): void {
    if (!this.canFlip) return;
    this.hasFlipped = true;
    this.cancel();
    this.link.flip?.();
    this.emit();
  }

  undo(): string | undefined {
    return this.link.undo?.();
  }

  close(): void {
    this.unsubscribe();
    this.cancel();
  }

  private reconsider(): void {
    this.cancel();
    if (this.mode !== 'auto') this.armRescue();
    else if (this.isCheated) this.flip();
    else if (this.hold) this.ponder();
    else this.playEngineMove();
    this.emit();
  }

  private get isCheated(): boolean {
    return this.match.cheat !== undefined && this.match.cheat.seat !== this.seat;
  }

  private cancel(): void {
    clearTimeout(this.rescueTimer);
    this.task.abort(CANCELLED);
    this.task = new AbortController();
    this.isMoving = this.sentAtPly !== undefined && !this.match.result;
  }

  private beginMove(): AbortSignal {
    this.cancel();
    this.isMoving = true;
    this.emit();
    return this.task.signal;
  }

  private async think(signal: AbortSignal): Promise<void> {
    const { match, options } = this;
    const { brain = 'engine' } = options;
    const { ply } = match.position;
    if (brain === 'baseline') return this.deliver(baselineMove(match.position, this.random), brain, signal);
    const clock = match.clocks[this.seat];
    const show = (analysis: Analysis) => {
      if (brain === 'engine') this.thought = { ply, analysis };
      this.emit();
    };
    const analysis = await options.pool.think(
      { ...this.question(), thinker: brain, level: options.level, seed: nextSeed(this.random) },
      {
        ...moveBudget(match.game, clock && { ...clock, leftMs: timeLeft(clock) }, options.thinkMs),
        owner: this.owner,
        signal,
        onProgress: show,
      },
    );
    if (!analysis || signal.aborted) return;
    show(analysis);
    await this.deliver(analysis.lines[0].move, brain, signal);
  }

  /** Every change of the match aborts the signal, so a move that answers an old position is dropped. */
  private async deliver(move: Move, by: Mover, signal: AbortSignal): Promise<void> {
    await this.link.ready?.(signal);
    if (!signal.aborted) this.send(move, by);
  }

  private send(move: Move, by: Mover): void {
    this.sentAtPly = this.match.position.ply;
    this.link.send(move, by);
  }

  /** Searches the opponent's position only to fill the table that our own next search reads. */
  private ponder(): void {
    const { pool, brain = 'engine', level = 5 } = this.options;
    const { status, position } = this.match;
    if (
      brain !== 'engine' ||
      level < 5 ||
      status !== 'live' ||
      position.outcome ||
      position.turn === this.seat
    )
      return;
    const { signal } = this.task;
    void pool.think(this.question(), { timeMs: PONDER_MS, priority: 'ponder', owner: this.owner, signal });
  }

  private armRescue(): void {
    clearTimeout(this.rescueTimer);
    const clock = this.match.clocks[this.seat];
    if (!this.options.rescue || this.mode === 'bot' || clock?.since === undefined) return;
    const rescue = () => {
      if (this.isCheated) this.flip();
      else if (!this.isMoving) this.playEngineMove();
    };
    this.rescueTimer = setTimeout(
      rescue,
      Math.max(0, timeLeft(clock) - Math.min(RESCUE_AT_MS, clock.fullMs / 4)),
    );
  }

  private question(): Question {
    return { game: this.match.game, variant: this.match.position.variant, moves: this.match.moves };
  }

  private get owner(): string {
    return `${this.match.id} ${this.seat}`;
  }
}
