import { Observable } from '../../common/observable.ts';
import { type Failure, fail, OK, type Result } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { typedMoves } from '../../games/move-list.ts';
import type { Game, GameId, Move, Position, Seat } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Aim, BoardControls, PointedAim } from '../boards/game-view.ts';
import { editText, isEditingKey } from '../input/key-bindings.ts';
import { clamp } from '../utils/geometry.ts';
import { isSameData } from '../utils/values.ts';

/** Where the person's moves go: to a seat of a live match, or to a position of a replay. */
export interface MoveTarget {
  readonly seat: Seat;
  readonly position: Position;
  /** Fails, with the reason, while no move can be made. */
  readonly readiness: Result;
  /** Whether it will become ready by itself, so that a typed move can wait for that. */
  readonly canWait: boolean;
  play(move: Move): Result;
}

export function seatTarget(controller: SeatController): MoveTarget {
  const { match, seat, isMoving } = controller;
  const canMove = controller.checkCanMove();
  return {
    seat,
    position: match.position,
    readiness: canMove.ok && isMoving ? fail('your move is on its way') : canMove,
    canWait: !match.result && !match.cheat && !match.position.outcome,
    play: (move) => controller.play(move),
  };
}

const MAX_TYPED_LENGTH = 2000;

/** The board that moves are entered on. */
interface InputBoard {
  readonly target: MoveTarget | undefined;
  /** Whether the person's own side would otherwise be the far one. */
  readonly startsTurned: boolean;
  checkPress(allowsRepeat?: boolean): Result;
}

/** How the person enters moves: with the cursor on the board, or by typing them. */
export class MoveInput extends Observable {
  /** The text in the move prompt. Undefined while the prompt is closed. */
  typed: string | undefined;
  /** Typed moves that wait for their turn. */
  queued: readonly Move[] = [];
  private wasTurnedByHand = false;
  /** Where the cursor was last put, for which seat, and whether the person has moved it there on this turn. */
  private cursor: { readonly seat: Seat; readonly aim: Aim; readonly isChosen: boolean } | undefined;
  /** What the mouse points at. It is shown in place of the cursor until the next key, and never moves the cursor. */
  hovered: Aim | undefined;
  /** An ambiguous aim that has been clicked once. */
  private clickedOnce: Aim | undefined;
  private readonly game: Game;

  constructor(
    game: GameId,
    private readonly controls: BoardControls,
    private readonly board: InputBoard,
    private readonly onRefused: (failure: Failure) => void,
  ) {
    super();
    this.game = GAMES[game];
  }

  /** Whether the board is seen from the second player's side, which also reverses the arrows. */
  get isTurned(): boolean {
    return this.board.startsTurned !== this.wasTurnedByHand;
  }

  /** Where the keyboard's cursor is. Undefined while the person has nothing to move. */
  get aim(): Aim | undefined {
    const { target } = this.board;
    return target && this.aimFor(target);
  }

  /** What the board points out: what is under the mouse, or else the cursor. */
  get shownAim(): Aim | undefined {
    const { aim, hovered } = this;
    return aim && hovered ? { ...hovered, picked: aim.picked } : aim;
  }

  setAim(aim: Aim): void {
    this.putCursor(aim, this.board.target?.seat, true);
  }

  /** Puts the cursor where a turn starts, after the position has changed by someone else's doing. */
  resetAim(): void {
    const { target } = this.board;
    if (!target) return;
    this.putCursor(
      this.controls.initialAim(target.position, target.seat, this.cursor?.aim),
      target.seat,
      false,
    );
  }

  /** The directions are those of the screen. */
  moveCursor(right: number, up: number): void {
    const { target } = this.board;
    if (!target) return;
    const aim = this.aimFor(target);
    const { width, height } = this.controls.grid(target.position, aim);
    const sign = this.isTurned ? -1 : 1;
    this.setAim({
      ...aim,
      x: clamp(aim.x + sign * right, 0, width - 1),
      y: clamp(aim.y + sign * up, 0, height - 1),
    });
  }

  /** Undefined means that the mouse has left the board. */
  hover(pointed: Aim | undefined): void {
    const aim = pointed && { x: pointed.x, y: pointed.y, wall: pointed.wall };
    if (isSameData(aim, this.hovered)) return;
    this.hovered = aim;
    this.clickedOnce = undefined;
    this.emit();
  }

  /** Does what Enter would do on what is under the mouse. */
  click(pointed: PointedAim): void {
    this.hover(pointed);
    const { hovered, shownAim } = this;
    if (!shownAim) return;
    if (this.clickedOnce) this.pickAt(shownAim, () => this.board.checkPress(true));
    else if (!pointed.isAmbiguous) this.pickAt(shownAim, () => this.board.checkPress());
    else
      this.pickAt(shownAim, (move) => {
        this.clickedOnce = hovered;
        return fail(`click again to play ${move}`);
      });
  }

  /** Plays the move under the cursor, or takes the next step of a move that needs several. */
  pick(): void {
    const { aim, shownAim } = this;
    if (!aim || !shownAim) return;
    const isElsewhere = aim.x !== shownAim.x || aim.y !== shownAim.y || aim.wall !== shownAim.wall;
    this.hover(undefined);
    // The person neither sees the cursor nor has put it there.
    if (isElsewhere && !this.cursor?.isChosen)
      this.onRefused(fail('Enter plays at the cursor, and a click plays under the mouse'));
    else this.pickAt(aim, () => this.board.checkPress());
  }

  turnBoard(): void {
    this.wasTurnedByHand = !this.wasTurnedByHand;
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

  /** Whether every word of the text is written as a move. */
  isAllMoves(text: string): boolean {
    return typedMoves(this.game, text).every((word) => this.game.readMove(word));
  }

  /** Moves that end with a line break are played. Other text waits in the prompt. Returns whether it was used. */
  paste(text: string): boolean {
    const line = (this.typed ?? '') + text.replace(/^:/, '');
    if (!this.board.target) return false;
    if (/[\r\n]\s*$/.test(text) && this.isAllMoves(line)) this.submit(line);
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
      const { target } = this.board;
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

  private putCursor(aim: Aim, seat: Seat | undefined, isChosen: boolean): void {
    if (seat) this.cursor = { seat, aim, isChosen };
    this.hovered = undefined;
    this.clickedOnce = undefined;
    this.emit();
  }

  /** `confirm` has the last word on a whole move that is legal. */
  private pickAt(aim: Aim, confirm: (move: Move) => Result): void {
    const { target } = this.board;
    const result = target?.readiness.ok ? this.pickFor(target, aim, confirm) : target?.readiness;
    if (result && !result.ok) this.onRefused(result);
  }

  private pickFor(target: MoveTarget, aim: Aim, confirm: (move: Move) => Result): Result {
    const picked = this.controls.pick(target.position, aim);
    if (!picked.ok) return picked;
    if ('aim' in picked.value) {
      this.setAim(picked.value.aim);
      return OK;
    }
    const { move } = picked.value;
    const legal = target.position.play(move);
    const allowed = legal.ok ? confirm(move) : legal;
    return allowed.ok ? this.play(target, move, aim) : allowed;
  }

  private play(target: MoveTarget, move: Move, aim = this.aimFor(target)): Result {
    const { position, seat, readiness } = target;
    const { cursor } = this;
    const played = readiness.ok ? target.play(move) : readiness;
    // A lesson takes a wrong move back at once, which has already put the cursor back.
    if (played.ok && this.cursor === cursor)
      this.putCursor(this.controls.initialAim(after(position, move), seat, aim), seat, false);
    return played;
  }

  private setTyped(text: string | undefined): void {
    this.typed = text?.slice(0, MAX_TYPED_LENGTH);
    this.emit();
  }
}
