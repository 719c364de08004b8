import { type Ending, endingOf, endingText } from '../../match/ending.ts';
import type { Match, MatchEvent } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { Messages } from '../app/messages.ts';
import type { MoveInput } from '../match/move-input.ts';
import { hasScores, isPlayedByPerson, matchAwaitingPerson, ownSeats } from './session-queries.ts';

/** How long a person's fingers may go on with what they were doing, after the screen has changed under them. */
const LATE_KEYS_MS = 1000;

/** What the hold needs of the screen. */
interface EndingScreen {
  readonly messages: Messages;
  /** The person's input, if this match is on screen. */
  inputOf(match: Match): MoveInput | undefined;
  /** Shows a finished match, and stays on it. */
  showEnding(match: Match): void;
  showLive(match: Match): void;
}

/** Keeps the end of the person's game on screen until they go on, and keeps their next game waiting if it can wait. */
export class EndingHold {
  /** An ending that had to give way, and the match that took its place, beside which it is shown. */
  cutShort: { readonly ending: Ending; readonly next: Match } | undefined;
  /** Whether part of a move was picked. It is remembered, because the cursor is gone once the game has ended. */
  hasPicked = false;
  /** The endings that the person has yet to go on from. The first is on screen. */
  private held: readonly Match[] = [];
  private lateKeys: { readonly until: number; readonly keys: readonly string[] | 'all' } | undefined;

  constructor(
    private readonly session: Session,
    private readonly screen: EndingScreen,
  ) {}

  /** The finished match that stays on screen. */
  get match(): Match | undefined {
    return this.held[0];
  }

  /** What going on leads to, for the key bar. Undefined if nothing is held, or nothing comes after it. */
  get next(): string | undefined {
    const { session, held } = this;
    if (held.length === 0) return undefined;
    if (held.length > 1) return 'next game';
    if (session.lifetime.isOver) return hasScores(session) ? 'final scores' : undefined;
    if (this.nextMatch) return 'next game';
    return session.layout === 'many' ? 'go on' : undefined;
  }

  /** Call it with the events of every match. */
  onMatchEvent(match: Match, { type }: MatchEvent): void {
    if (type === 'result' && isPlayedByPerson(this.session, match)) this.hold(match);
    else if (type === 'undo' && match === this.match) this.release();
    else if (type !== 'log') this.yieldIfUrgent(match);
  }

  /** Shows the person's next game. Returns false if they have none, and the screen is free for something else. */
  goOn(): boolean {
    this.setHeld(this.held.slice(1));
    const { match, nextMatch } = this;
    if (match) this.screen.showEnding(match);
    else if (nextMatch) this.screen.showLive(nextMatch);
    return Boolean(match ?? nextMatch);
  }

  release(): void {
    this.setHeld([]);
  }

  /** Shows this other match at once, if the person would lose time or points in it while the ending stays. */
  yieldIfUrgent(next: Match): void {
    const last = this.held.at(-1);
    if (!last || !this.isUrgent(next)) return;
    this.release();
    this.dropLateKeys(['enter', ' ']);
    this.screen.showLive(next);
    this.tellBeside(next, last);
  }

  /** Whether the key was most likely meant for the game that has just ended. */
  isLate(key: string): boolean {
    const late = this.lateKeys;
    return !!late && performance.now() < late.until && (late.keys === 'all' || late.keys.includes(key));
  }

  /** The person's game that has begun behind the one that is held. */
  private get nextMatch(): Match | undefined {
    const { session } = this;
    // In a tournament, the person's game is theirs to see even if the engine is playing it for them.
    const isPersons = (match: Match) =>
      match.traits.isBattle ? isPlayedByPerson(session, match) : ownSeats(session, match).length > 0;
    return [...session.matches].find((match) => !match.result && isPersons(match));
  }

  private hold(match: Match): void {
    const awaiting = matchAwaitingPerson(this.session);
    if (awaiting && this.isUrgent(awaiting)) {
      this.tellBeside(awaiting, match);
      return;
    }
    this.setHeld([...this.held, match]);
    if (match !== this.match) return;
    this.endInput(match);
    this.screen.showEnding(match);
  }

  /** The rest of what the person was entering must not be taken for commands: the `n` of `nw`, or an Esc. */
  private endInput(match: Match): void {
    const { messages } = this.screen;
    const input = this.screen.inputOf(match);
    if (!input) return;
    const isByOwnMove = match.position.outcome && match.plies.at(-1)?.by === 'person';
    const wasEntering = input.typed !== undefined || input.queued.length > 0 || this.hasPicked;
    if (messages.question || (wasEntering && !isByOwnMove)) this.dropLateKeys('all');
    this.hasPicked = false;
    input.closePrompt();
    messages.answer(false);
    messages.clear();
  }

  private isUrgent(match: Match): boolean {
    const isPressed = (controller: SeatController) =>
      match.cheat ||
      match.clocks[controller.seat]?.since !== undefined ||
      (match.traits.mayHaveHiddenClock && controller.checkCanMove().ok);
    return (
      !match.result && this.session.seats.of(match).some((each) => each.isPlayedByPerson && isPressed(each))
    );
  }

  private tellBeside(next: Match, finished: Match): void {
    const ending = endingOf(finished);
    if (!ending) return;
    this.cutShort = { ending, next };
    this.screen.messages.show({ text: `${endingText(ending)} This is your next game.`, tone: 'warn' });
  }

  private setHeld(held: readonly Match[]): void {
    this.held = held;
    this.session.nextGameHold.set(held.length > 0);
  }

  private dropLateKeys(keys: readonly string[] | 'all'): void {
    this.lateKeys = { until: performance.now() + LATE_KEYS_MS, keys };
  }
}
