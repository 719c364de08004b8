import type { Unsubscribe } from '../../common/observable.ts';
import type { Position } from '../../games/rules.ts';
import { type Advice, Adviser } from '../../match/adviser.ts';
import type { Match } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { GameView, Scene } from '../boards/board.ts';
import { VIEWS } from '../boards/views.ts';
import type { Binding } from '../screen.ts';
import type { Stage } from '../stage.ts';
import { type Hand, handAt, isOnOffer, isPersons } from './hand.ts';
import { MoveEntry } from './move-entry.ts';
import { seatKeys } from './seat-keys.ts';
import type { Study } from './study.ts';
import type { Timeline } from './timeline.ts';

const LINES_LISTED = 3;

/** What lasts while one match gives way to the next on the same screen. */
export interface Showing {
  readonly stage: Stage;
  readonly session: Session;
  readonly timeline: Timeline;
  /** Present where the match is over and done with, and is only being looked at. */
  readonly study?: Study;
  /** Whether an onlooker wants the engine's view. Undefined until they say. */
  showsEngine?: boolean;
}

/** One match on screen: the move on show, the person's seat in it, and the engine's advice. */
export class MatchControl {
  readonly view: GameView;
  readonly entry: MoveEntry;
  private readonly adviser: Adviser;
  private readonly subscriptions = new Map<Match | SeatController, Unsubscribe>();

  constructor(
    readonly match: Match,
    readonly showing: Showing,
  ) {
    const { shell, pool } = showing.stage;
    this.view = VIEWS[match.game];
    this.entry = new MoveEntry(match.game, shell, () => this.hand);
    this.adviser = new Adviser(pool, shell.changed);
    const unsubscribe = match.subscribe((event) => {
      const isDoneForUs =
        event.type === 'move' && event.seat === this.pilot?.seat && event.ply.by !== 'person';
      // F must flip the table, and not go into a move that can no longer be played.
      if (event.type === 'cheat') this.entry.typed = undefined;
      if (event.type === 'undo' || isDoneForUs) this.entry.rest();
    });
    this.subscriptions.set(match, unsubscribe);
  }

  get pilots(): SeatController[] {
    return this.showing.session.seats.of(this.match).filter(isOnOffer);
  }

  /** Where a person has both seats, the one to move. */
  get pilot(): SeatController | undefined {
    const { pilots } = this;
    return pilots.find(({ seat }) => seat === this.match.position.turn) ?? pilots[0];
  }

  /** The seat that the person or the engine is playing. Without one, the person only looks on. */
  get seatInPlay(): SeatController | undefined {
    const { pilot } = this;
    return pilot?.mode === 'bot' || this.match.result ? undefined : pilot;
  }

  get ply(): number {
    return this.showing.timeline.shownOf(this.match.plies.length);
  }

  get isAtPresent(): boolean {
    return this.ply === this.match.plies.length;
  }

  get position(): Position {
    return this.match.positionAt(this.ply);
  }

  get hand(): Hand | undefined {
    const { pilot, match, showing } = this;
    if (showing.study) return showing.study.handAt(this.ply);
    return pilot && isPersons(pilot) && !match.result && this.isAtPresent ? handAt(pilot) : undefined;
  }

  /** Whether the engine's panel is shown, even while it has nothing to say. */
  get showsEngine(): boolean {
    const { seatInPlay, showing, match } = this;
    if (match.status === 'waiting') return false;
    if (seatInPlay) return seatInPlay.mode !== 'manual';
    return showing.showsEngine ?? (showing.study !== undefined || match.source === 'relay');
  }

  /** An engine that plays shows its own last thought, which is about the position before its move. */
  get advice(): (Partial<Advice> & Pick<Advice, 'analysis'> & { readonly ply: number }) | undefined {
    const { pilot, match, ply } = this;
    if (pilot?.mode === 'auto' && !match.result && this.isAtPresent) return pilot.lastAnalysis;
    const advice = this.adviser.adviceOn(match, ply);
    return advice && { ...advice, ply };
  }

  scene(): Scene {
    const { hand, position, advice, view, entry, ply } = this;
    const aim = hand && !this.showing.timeline.isPlaying ? entry.aimOf(hand) : undefined;
    const targets =
      aim && !hand?.hold ? (view.controls.targets?.(position, aim) ?? position.legalMoves()) : [];
    return {
      position,
      aim,
      lastMove: this.match.plies[ply - 1]?.move,
      targets: new Set(targets),
      lines: advice?.ply === ply ? advice.analysis.lines : undefined,
      isTurned: entry.isTurned,
    };
  }

  bindings(): Binding[] {
    const { hand, entry, pilot, showing, showsEngine } = this;
    if (entry.typed !== undefined) return entry.typingKeys();
    const isOnlooker = !this.seatInPlay;
    const toggleEngine = () => {
      showing.showsEngine = !showsEngine;
    };
    const turn = () => {
      entry.isTurned = !entry.isTurned;
    };
    return [
      ...(hand ? entry.bindings(hand) : []),
      ...(pilot ? seatKeys(this, pilot) : []),
      ...(isOnlooker
        ? [{ keys: ['e'], label: showsEngine ? 'hide engine' : 'engine', run: toggleEngine }]
        : []),
      ...(this.view.canTurn ? [{ keys: ['t'], label: 'turn the board', isMinor: !hand, run: turn }] : []),
    ];
  }

  /** Brings the advice and the subscriptions into line with what is on show. */
  refresh(): void {
    const { match, entry, ply } = this;
    for (const seated of this.showing.session.seats
      .of(match)
      .filter((each) => !this.subscriptions.has(each))) {
      const onChange = () => {
        this.showing.stage.shell.changed();
        // Not from inside the event: the other listeners must first hear of the move that came.
        if (entry.waiting.length > 0) queueMicrotask(() => entry.flush());
      };
      this.subscriptions.set(seated, seated.subscribe(onChange));
    }
    const playing = this.isAtPresent ? this.seatInPlay : undefined;
    const isWanted = playing ? playing.mode === 'assist' && playing.checkCanMove().ok : this.showsEngine;
    if (isWanted && !this.position.outcome)
      this.adviser.consider(match, ply, this.view.linesShown ?? LINES_LISTED);
    else this.adviser.stop();
  }

  rest(): void {
    this.adviser.stop();
  }

  close(): void {
    this.rest();
    for (const unsubscribe of this.subscriptions.values()) unsubscribe();
  }
}
