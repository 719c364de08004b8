import { GAMES } from '../../games/games.ts';
import { typedMoves } from '../../games/move-list.ts';
import type { Game, GameId, Move, Seat } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import type { Aim, Controls } from '../boards/board.ts';
import { VIEWS } from '../boards/views.ts';
import { arrowKeys, type Binding, edited } from '../screen.ts';
import type { Shell } from '../shell.tsx';
import { clamp, plural } from '../text.ts';
import type { Hand } from './hand.ts';

const MAX_TYPED = 2000;

/** A person's way to a move: the cursor, the typed line, and typed moves that wait for their turn. */
export class MoveEntry {
  /** Undefined unless a move is being typed. */
  typed: string | undefined;
  waiting: Move[] = [];
  isTurned = false;
  private cursor: { readonly seat: Seat; readonly aim: Aim } | undefined;
  private readonly game: Game;
  private readonly controls: Controls;

  constructor(
    game: GameId,
    private readonly shell: Shell,
    private readonly hand: () => Hand | undefined,
  ) {
    this.game = GAMES[game];
    this.controls = VIEWS[game].controls;
  }

  aimOf({ seat, position }: Hand): Aim {
    if (this.cursor?.seat !== seat)
      this.cursor = { seat, aim: this.controls.rest(position, seat, this.cursor?.aim) };
    return this.cursor.aim;
  }

  /** The position has changed by another's doing, so the cursor starts afresh. */
  rest(): void {
    const hand = this.hand();
    if (hand) this.setAim(hand, this.controls.rest(hand.position, hand.seat, this.cursor?.aim));
  }

  bindings(hand: Hand): Binding[] {
    const aim = this.aimOf(hand);
    const arrows = this.controls.grid(aim).height > 1 ? '←↑↓→' : '←→';
    const drop = { keys: ['escape'], label: 'drop waiting moves', run: () => this.waiting.splice(0) };
    return [
      ...(this.waiting.length > 0 ? [drop] : []),
      arrowKeys(arrows, 'aim', (right, up) => this.shift(hand, right, up)),
      { keys: ['enter', ' '], label: 'play', run: () => this.choose(hand) },
      ...(this.controls.keys?.(aim, (next) => this.setAim(hand, next)) ?? []),
      { keys: [':'], label: 'type', run: () => this.paste('', true) },
    ];
  }

  /** While a move is being typed, these are all the keys that are not text. */
  typingKeys(): Binding[] {
    const end = (plays: boolean) => () => {
      const text = this.typed ?? '';
      this.typed = undefined;
      if (plays) this.submit(text);
    };
    return [
      { keys: ['enter'], label: 'play', run: end(true) },
      { keys: ['escape'], label: 'cancel', run: end(false) },
    ];
  }

  type(key: string): boolean {
    const text = this.typed === undefined ? undefined : edited(this.typed, key);
    if (text !== undefined) this.typed = text.replace(/^:/, '').slice(0, MAX_TYPED);
    return text !== undefined;
  }

  /** A paste that ends its line is played; one that does not waits in the prompt. */
  paste(text: string, isCertain: boolean): boolean {
    const line = (this.typed ?? '') + text.replace(/^:/, '');
    const isMoves = () => typedMoves(this.game, line).every((word) => this.game.readMove(word));
    if (!this.hand() || !(isCertain || isMoves())) return false;
    const isWhole = /[\r\n]\s*$/.test(text);
    this.typed = isWhole ? undefined : line.replaceAll(/\s+/g, ' ').slice(0, MAX_TYPED);
    if (isWhole) this.submit(line);
    return true;
  }

  pointAt(aim: Aim, plays: boolean): void {
    const hand = this.hand();
    if (!hand) return;
    this.setAim(hand, { ...aim, picked: this.aimOf(hand).picked });
    if (plays) this.choose(hand);
  }

  /** Plays the typed moves whose turn has come. */
  flush(): void {
    for (let hand = this.hand(); this.waiting.length > 0; hand = this.hand()) {
      if (hand?.hold && hand.canWait) return;
      const [move = '', ...later] = this.waiting.splice(0);
      const refusal = hand ? (hand.hold ?? this.play(hand, move)) : 'the seat is no longer yours';
      const dropped = later.length > 0 ? ` (${plural(later.length, 'later move')} dropped)` : '';
      if (refusal) this.shell.refuse(refusal + dropped);
      else this.waiting = later;
    }
  }

  private submit(text: string): void {
    this.waiting.push(...typedMoves(this.game, text));
    this.flush();
  }

  private shift(hand: Hand, right: number, up: number): void {
    const aim = this.aimOf(hand);
    const { width, height } = this.controls.grid(aim);
    const sense = this.isTurned ? -1 : 1;
    this.setAim(hand, {
      ...aim,
      x: clamp(aim.x + sense * right, 0, width - 1),
      y: clamp(aim.y + sense * up, 0, height - 1),
    });
  }

  private choose(hand: Hand): void {
    const choice = hand.hold ? { problem: hand.hold } : this.controls.choose(hand.position, this.aimOf(hand));
    if ('aim' in choice) this.setAim(hand, choice.aim);
    else this.shell.refuse('move' in choice ? this.play(hand, choice.move) : choice.problem);
  }

  private play(hand: Hand, move: Move): string | undefined {
    const aim = this.aimOf(hand);
    const refusal = hand.play(move);
    if (!refusal) this.setAim(hand, this.controls.rest(after(hand.position, move), hand.seat, aim));
    return refusal;
  }

  private setAim({ seat }: Hand, aim: Aim): void {
    this.cursor = { seat, aim };
  }
}
