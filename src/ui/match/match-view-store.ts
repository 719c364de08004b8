import { Observable, type Unsubscribe } from '../../common/observable.ts';
import type { Result } from '../../common/result.ts';
import type { Analysis } from '../../engines/engine.ts';
import type { Move, Position } from '../../games/rules.ts';
import { diagnosisLines } from '../../match/causes.ts';
import type { Match, MatchEvent } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import { Adviser } from '../../review/adviser.ts';
import type { Session } from '../../session/session.ts';
import type { Messages } from '../app/messages.ts';
import type { GameView, SideStyles } from '../boards/game-view.ts';
import type { MoveGuard } from '../input/move-guard.ts';
import type { ReplayStore } from '../review/replay-store.ts';
import { isSpectated, ownSeats } from '../session/session-queries.ts';
import type { Size } from '../utils/geometry.ts';
import type { ValueStore } from '../utils/values.ts';
import { MoveInput, type MoveTarget, seatTarget } from './move-input.ts';
import type { Timeline } from './timeline.ts';

const DEFAULT_ADVICE_LINES = 3;

let nextId = 0;

/** What stays the same while one match follows another on a screen. */
export interface MatchViewContext {
  readonly session: Session;
  readonly timeline: Timeline;
  readonly messages: Messages;
  readonly moveGuard: MoveGuard;
  /** Whether a spectator has turned the engine panel on or off. Undefined until they do. */
  readonly engineToggle: ValueStore<boolean | undefined>;
  /** Present if the match is a past game. */
  readonly replay: ReplayStore | undefined;
}

/** What the engine thinks of the position after `ply` plies, and how long it has searched. */
interface ShownAnalysis {
  readonly ply: number;
  readonly analysis: Analysis;
  readonly ms?: number;
}

/** The match on screen: the ply that is shown, the person's seat and input, and the engine's advice. */
export class MatchViewStore extends Observable {
  readonly session: Session;
  readonly timeline: Timeline;
  readonly replay: ReplayStore | undefined;
  readonly input: MoveInput;
  private readonly id = nextId++;
  private readonly moveGuard: MoveGuard;
  private wantsThreats = false;
  private readonly engineToggle: MatchViewContext['engineToggle'];
  private readonly adviser: Adviser;
  private readonly subscriptions: Unsubscribe[];
  /** A past position is found by playing the match from its start, so the latest one is kept. */
  private pastPosition: Position | undefined;
  private readonly previousOf = new WeakMap<Position, Position>();
  private readonly legalMovesOf = new WeakMap<Position, readonly Move[]>();

  constructor(
    readonly match: Match,
    readonly gameView: GameView,
    { session, timeline, messages, moveGuard, engineToggle, replay }: MatchViewContext,
  ) {
    super();
    this.session = session;
    this.timeline = timeline;
    this.replay = replay;
    this.engineToggle = engineToggle;
    this.moveGuard = moveGuard;
    this.input = new MoveInput(match.game, gameView.controls, this, (failure) => messages.report(failure));
    this.adviser = new Adviser(session.pool, () => this.emit());
    this.subscriptions = [
      match.subscribe((event) => this.onMatchEvent(event)),
      session.seats.subscribe((seat) => seat.match === match && this.watchSeat(seat)),
      ...[this.input, timeline, engineToggle, replay].flatMap(
        (store) => store?.subscribe(() => this.emit()) ?? [],
      ),
    ];
    for (const seat of session.seats.of(match)) this.watchSeat(seat);
  }

  /** The seats that the person plays or can take over. */
  get ownSeats(): SeatController[] {
    return ownSeats(this.session, this.match);
  }

  /** The person's seat. If they have both, it is the one to move. */
  get ownSeat(): SeatController | undefined {
    const seats = this.ownSeats;
    return seats.find(({ seat }) => seat === this.match.position.turn) ?? seats[0];
  }

  /** The seat that the person or our engine is playing now. Without one, the person is a spectator. */
  get activeSeat(): SeatController | undefined {
    const seat = this.ownSeat;
    return seat?.mode === 'bot' || this.match.result ? undefined : seat;
  }

  get startsTurned(): boolean {
    return Boolean(this.gameView.canTurn) && this.match.ownSeat === 'second';
  }

  /** How the sides look on the board, which may be turned. */
  get sides(): SideStyles {
    return (this.input.isTurned && this.gameView.turnedSides) || this.gameView.sides;
  }

  /** Why a player forfeited, once the end of the match is shown. */
  get diagnosis(): string[] {
    return this.isAtPresent ? diagnosisLines(this.match.result?.forfeit) : [];
  }

  /** How many plies are shown. */
  get ply(): number {
    return this.timeline.shownOf(this.match.plies.length);
  }

  get isAtPresent(): boolean {
    return this.ply === this.match.plies.length;
  }

  /** The position that is shown. */
  get position(): Position {
    if (this.isAtPresent) return this.match.position;
    if (this.pastPosition?.ply !== this.ply) this.pastPosition = this.match.positionAt(this.ply);
    return this.pastPosition;
  }

  /** The position before the last move that is shown. */
  get previousPosition(): Position | undefined {
    const { position, ply } = this;
    if (ply > 0 && !this.previousOf.has(position))
      this.previousOf.set(position, this.match.positionAt(ply - 1));
    return this.previousOf.get(position);
  }

  /** The legal moves of the shown position. They are worked out once, not for each step of the cursor. */
  get legalMoves(): readonly Move[] {
    const { position } = this;
    const moves = this.legalMovesOf.get(position) ?? position.legalMoves();
    this.legalMovesOf.set(position, moves);
    return moves;
  }

  /** Where a move by the person would go. Undefined while they cannot make one. */
  get target(): MoveTarget | undefined {
    if (this.replay) return this.replay.targetAt(this.ply, this.position);
    const seat = this.activeSeat;
    return seat?.isPlayedByPerson && this.isAtPresent ? seatTarget(seat) : undefined;
  }

  /** Whether the arrows move the cursor. In a replay they step through the game until the person starts a move. */
  get isAiming(): boolean {
    const { replay, input } = this;
    return Boolean(this.target && (!replay || replay.puzzle || replay.hasCursor || input.aim?.picked));
  }

  get canShowThreats(): boolean {
    return this.replay ? !this.replay.puzzle : this.activeSeat?.mode === 'assist';
  }

  /** Whether the board marks each side's threats and shortest path. */
  get showsThreats(): boolean {
    return this.wantsThreats && this.canShowThreats;
  }

  /** Whether the engine panel is shown, even while the engine has nothing to say. */
  get showsEngine(): boolean {
    const { activeSeat, match } = this;
    if (match.status === 'waiting' || this.replay?.puzzle) return false;
    if (activeSeat) return activeSeat.mode !== 'manual';
    return (
      this.engineToggle.value ?? (this.replay ? !this.replay.shownReview : Boolean(match.traits.isDebugged))
    );
  }

  /** Whether a search of the shown position should be running. */
  get needsAdvice(): boolean {
    // Advice would hold the workers that a review is waiting for.
    if (this.position.outcome || this.replay?.isReviewing) return false;
    const seat = this.isAtPresent ? this.activeSeat : undefined;
    return seat ? seat.mode === 'assist' && seat.checkCanMove().ok : this.showsEngine;
  }

  /** In auto this is the playing engine's last search, which is of the position before its move. */
  get analysis(): ShownAnalysis | undefined {
    const { activeSeat, match, ply } = this;
    if (activeSeat?.mode === 'auto' && this.isAtPresent) return activeSeat.lastAnalysis;
    const advice = this.adviser.adviceOn(match, ply);
    return advice && { ...advice, ply };
  }

  /** Why the engine has no analysis to show, if it has failed. */
  get engineFailure(): string | undefined {
    const { activeSeat, match, ply, session } = this;
    if (activeSeat?.mode === 'auto' && this.isAtPresent) return session.pool.moveFailure(match.game);
    return this.adviser.failureOn(match, ply);
  }

  /** Changes whenever the board does by something other than the person's own move. */
  get boardVersion(): string {
    const { status, plies } = this.match;
    return `${this.id} ${status} ${plies.findLastIndex(({ by }) => by !== 'person')}`;
  }

  /** The size of the match's board in this space. */
  readonly measureBoard = (space: Size): Size => this.gameView.measure(space, this.match.start);

  /** Fails if the key or click that is being handled cannot have been meant as a move on this board. */
  checkPress(allowsRepeat = false): Result {
    return this.moveGuard.check(this.boardVersion, allowsRepeat);
  }

  /** Starts a search of the shown position. Returns a function that stops it. */
  startAdvice(): () => void {
    this.adviser.consider(this.match, this.ply, this.gameView.linesShown ?? DEFAULT_ADVICE_LINES);
    return () => {
      this.adviser.stop();
      this.emit();
    };
  }

  toggleThreats(): void {
    this.wantsThreats = !this.wantsThreats;
    this.emit();
  }

  toggleEngine(): void {
    this.engineToggle.set(!this.showsEngine);
  }

  /** Steps through the moves. In a live match, reaching the last one follows the game again. */
  step(steps: number): void {
    this.timeline.step(steps, !this.replay && !isSpectated(this.session, this.match));
  }

  /** Tells the subscribers that time has passed, so that the clocks are read again. */
  tick(): void {
    this.emit();
  }

  close(): void {
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe();
  }

  private onMatchEvent(event: MatchEvent): void {
    const wasPlayedForPerson =
      event.type === 'move' && event.seat === this.ownSeat?.seat && event.ply.by !== 'person';
    if (event.type === 'undo') this.pastPosition = undefined;
    if (event.type === 'undo' || wasPlayedForPerson) this.input.resetAim();
    // After a cheat, F must flip the table instead of going into the prompt.
    if (event.type === 'cheat') this.input.closePrompt();
    this.emit();
  }

  private watchSeat(seat: SeatController): void {
    const onChange = () => {
      // A queued move waits for a microtask, so that every listener first gets the move before it.
      if (this.input.queued.length > 0) queueMicrotask(() => this.input.playQueued());
      this.emit();
    };
    this.subscriptions.push(seat.subscribe(onChange));
    this.emit();
  }
}
