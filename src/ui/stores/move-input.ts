import { Observable } from '../../common/observable.ts';
import { type Failure, fail, OK, type Result } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import { typedMoves } from '../../games/move-list.ts';
import type { Game, GameId, Move, Seat } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { Aim, BoardControls } from '../boards/game-view.ts';
import { VIEWS } from '../boards/views.ts';
import { plural } from '../utils/format.ts';
import { clamp } from '../utils/geometry.ts';
import { editText, isEditingKey } from '../utils/key-bindings.ts';
import type { MoveTarget } from './move-target.ts';

const MAX_TYPED_LENGTH = 2000;

/** How the person enters moves: with the cursor on the board, or by typing them. */
export class MoveInput extends Observable {
  /** The text in the move prompt. Undefined while the prompt is closed. */
  typed: string | undefined;
  /** Typed moves that wait for their turn. */
  queued: readonly Move[] = [];
  /** Whether the board is seen from the other side, which also reverses the arrows. */
  isTurned = false;
  /** Where the cursor was last put, and for which seat. */
  private cursor: { readonly seat: Seat; readonly aim: Aim } | undefined;
  private readonly game: Game;
  private readonly controls: BoardControls;

  constructor(
    game: GameId,
    private readonly getTarget: () => MoveTarget | undefined,
    private readonly onRefused: (failure: Failure) => void,
  ) {
    super();
    this.game = GAMES[game];
    this.controls = VIEWS[game].controls;
  }

  /** Where the cursor is. Undefined while the person has nothing to move. */
  get aim(): Aim | undefined {
    const target = this.getTarget();
    return target && this.aimFor(target);
  }

  setAim(aim: Aim, seat = this.getTarget()?.seat): void {
    if (seat) this.cursor = { seat, aim };
    this.emit();
  }

  /** Puts the cursor where a turn starts, after the position has changed by someone else's doing. */
  resetAim(): void {
    const target = this.getTarget();
    if (target) this.setAim(this.controls.initialAim(target.position, target.seat, this.cursor?.aim));
  }

  /** The directions are those of the screen. */
  moveCursor(right: number, up: number): void {
    const { aim } = this;
    if (!aim) return;
    const { width, height } = this.controls.grid(aim);
    const sign = this.isTurned ? -1 : 1;
    this.setAim({
      ...aim,
      x: clamp(aim.x + sign * right, 0, width - 1),
      y: clamp(aim.y + sign * up, 0, height - 1),
    });
  }

  /** Moves the cursor to where the mouse points, and keeps what has been picked so far. */
  pointAt(pointed: Aim): void {
    const { aim } = this;
    if (aim) this.setAim({ ...pointed, picked: aim.picked });
  }

  /** Plays the move under the cursor, or takes the next step of a move that needs several. */
  pick(): void {
    const target = this.getTarget();
    const result = target?.readiness.ok ? this.pickFor(target) : target?.readiness;
    if (result && !result.ok) this.onRefused(result);
  }

  turnBoard(): void {
    this.isTurned = !this.isTurned;
    this.emit();
  }

  openPrompt(): void {
    this.setTyped('');
  }

  closePrompt(): void {
    this.setTyped(undefined);
  }

  /** Returns whether the key went into the prompt. */
  type(key: string): boolean {
    if (this.typed === undefined || !isEditingKey(key)) return false;
    this.setTyped(editText(this.typed, key).replace(/^:/, ''));
    return true;
  }

  /** Text that ends with a line break is played. Other text waits in the prompt. Returns whether it was used. */
  paste(text: string, isCertain: boolean): boolean {
    const line = (this.typed ?? '') + text.replace(/^:/, '');
    const isAllMoves = () => typedMoves(this.game, line).every((word) => this.game.readMove(word));
    if (!this.getTarget() || !(isCertain || isAllMoves())) return false;
    if (/[\r\n]\s*$/.test(text)) this.submit(line);
    else this.setTyped(line.replaceAll(/\s+/g, ' '));
    return true;
  }

  submit(text = this.typed ?? ''): void {
    this.queued = [...this.queued, ...typedMoves(this.game, text)];
    this.closePrompt();
    this.playQueued();
  }

  clearQueue(): void {
    this.queued = [];
    this.emit();
  }

  /** Plays the queued moves whose turn has come. A refused move drops those after it. */
  playQueued(): void {
    while (this.queued.length > 0) {
      const target = this.getTarget();
      if (target?.canWait && !target.readiness.ok) return;
      const [move = '', ...later] = this.queued;
      this.clearQueue();
      const played = target ? this.play(target, move) : fail('the seat is no longer yours');
      const dropped = later.length > 0 ? ` (${plural(later.length, 'later move')} dropped)` : '';
      if (played.ok) this.queued = later;
      else this.onRefused(fail(played.reason + dropped));
    }
  }

  private aimFor({ seat, position }: MoveTarget): Aim {
    const { cursor } = this;
    return cursor?.seat === seat ? cursor.aim : this.controls.initialAim(position, seat, cursor?.aim);
  }

  private pickFor(target: MoveTarget): Result {
    const picked = this.controls.pick(target.position, this.aimFor(target));
    if (!picked.ok) return picked;
    if ('move' in picked.value) return this.play(target, picked.value.move);
    this.setAim(picked.value.aim);
    return OK;
  }

  private play(target: MoveTarget, move: Move): Result {
    const { position, seat, readiness } = target;
    const aim = this.aimFor(target);
    const played = readiness.ok ? target.play(move) : readiness;
    if (played.ok) this.setAim(this.controls.initialAim(after(position, move), seat, aim), seat);
    return played;
  }

  private setTyped(text: string | undefined): void {
    this.typed = text?.slice(0, MAX_TYPED_LENGTH);
    this.emit();
  }
}
