import { Observable } from '../common/observable.ts';
import { type Failure, fail, type Result } from '../common/result.ts';
import type { Move } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import type { SeatController } from '../match/seat-controller.ts';
import type { BattleScore, TournamentView } from './summaries.ts';

// The observable stores that a `Session` is made of.

/** The seats that are played from this process. Its event is the controller that was added. */
export class SeatList extends Observable<SeatController> {
  private readonly byMatch = new Map<Match, readonly SeatController[]>();

  add(controller: SeatController): void {
    this.byMatch.set(controller.match, [...this.of(controller.match), controller]);
    if (controller.canBeTakenOver) {
      controller.subscribe(() => this.noteOwnSeat(controller.match));
      this.noteOwnSeat(controller.match);
    }
    this.emit(controller);
  }

  of(match: Match): readonly SeatController[] {
    return this.byMatch.get(match) ?? [];
  }

  /** Stops and forgets the seats of one match. */
  close(match: Match): void {
    for (const controller of this.of(match)) controller.close();
    this.byMatch.delete(match);
  }

  /** Stops every seat. They can still be looked up, to say afterwards who had which. */
  stopAll(): void {
    for (const controllers of this.byMatch.values()) for (const controller of controllers) controller.close();
  }

  private noteOwnSeat(match: Match): void {
    const [own, other] = this.of(match).filter(
      ({ canBeTakenOver, mode }) => canBeTakenOver && mode !== 'bot',
    );
    match.ownSeat = other ? undefined : own?.seat;
  }
}

/** Where a server of ours can be reached. */
export interface ServerAddress {
  readonly port: number;
  readonly url: string;
  /** What `tableflip watch` takes. */
  readonly watch?: string;
  /** What `--resume` takes. */
  readonly tournament?: string;
  /** The whole command that resumes it. */
  readonly resume?: string;
  /** What `tableflip join` takes. It is a secret, and no spectator is sent it. */
  readonly invite?: string;
  /** Only this machine can reach the invite. */
  readonly isLocal?: boolean;
}

export const reachText = (isLocal: boolean | undefined): string =>
  isLocal ? 'Only this machine can reach it.' : 'Other machines on your network can reach it.';

/** How things stand with a friend at another machine. The texts are sentences without their full stops. */
export interface FriendStatus {
  readonly isHost: boolean;
  /** The friend's offer, which waits for an answer. */
  readonly question?: string;
  /** What has become of the person's own offer. */
  readonly request?: string;
  readonly absence?: string;
  /** The help that the friend has had. */
  readonly help?: string;
  readonly score?: string;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** How far a person is through all of a game's cases on the Arena. It says nothing of those to come. */
export interface RunningScore {
  readonly battles: readonly BattleScore[];
  /** How many battles there are in all, and the points that they give. */
  readonly count: number;
  readonly max: number;
  /** The best score of the earlier runs. */
  readonly best?: number;
  /** The engine has helped, so this run sets no best score. */
  readonly isHelped: boolean;
}

export const pointsSoFar = ({ battles }: Pick<RunningScore, 'battles'>): number =>
  battles.reduce((sum, { score }) => sum + score, 0);

/** How the run stands to the best score, as a sentence. It is empty if there is nothing to say. */
export function bestScoreText(run: RunningScore): string {
  const { battles, count, best, isHelped } = run;
  if (isHelped) return 'With help, this run sets no best score.';
  if (battles.length === count && pointsSoFar(run) > (best ?? -1)) return 'That is your best score!';
  return best === undefined ? '' : `Your best is ${best}.`;
}

export const runningScoreText = (run: RunningScore): string =>
  `${pointsSoFar(run)} of ${run.max} points after ${run.battles.length} of ${run.count} battles. ${bestScoreText(run)}`.trim();

/** What a lesson says beside the board. */
export interface LessonPage {
  readonly title: string;
  /** What to know, and what to do. */
  readonly text: string;
  /** How to do it on the screen. */
  readonly keys?: string;
  /** `task`: nothing has been tried. `wrong` and `hint`: the task goes on. `done`: the person may go on. */
  readonly state: 'task' | 'wrong' | 'hint' | 'done';
  /** What the lesson says to the last try. */
  readonly remark?: string;
  /** A right move, once the person has asked for it. */
  readonly answer?: Move;
}

export interface LineupPlayer {
  readonly name: string;
  readonly state: 'waiting' | 'playing' | 'away' | 'withdrawn';
}

/** The players of a host's tournament in play, the waiting ones first, and what its screen can do about them. */
export interface Lineup {
  readonly players: readonly LineupPlayer[];
  admit(name: string): Result;
  /** One that is waiting is only turned away. */
  withdraw(name: string): Result;
}

type StatusChanges = Partial<
  Pick<
    SessionStatus,
    'title' | 'text' | 'progress' | 'address' | 'stall' | 'score' | 'lesson' | 'lineup' | 'friend' | 'site'
  >
>;

/** What a session is doing, for the title bar and the status line. Its event is the fields that changed. */
export class SessionStatus extends Observable<StatusChanges> {
  /** What is being waited for or worked on, in a few words. */
  text = '';
  progress: Progress | undefined;
  address: ServerAddress | undefined;
  /** The latest report that an Arena bot has stalled. */
  stall: string | undefined;
  score: RunningScore | undefined;
  lesson: LessonPage | undefined;
  lineup: Lineup | undefined;
  /** How far the site is. It has the `path` of its first page once that is written. */
  site: { readonly text: string; readonly path?: string } | undefined;
  friend: FriendStatus | undefined;

  constructor(public title: string) {
    super();
  }

  update(changes: StatusChanges): void {
    Object.assign(this, changes);
    this.emit(changes);
  }
}

export type ActionName =
  | 'start-tournament'
  | 'end-pause'
  | 'request-battles'
  | 'switch-game'
  | 'play-next'
  | 'hand-to-engine'
  | 'hand-all-to-engine'
  | 'next'
  | 'back'
  | 'hint'
  | 'open'
  | 'draw'
  | 'undo'
  | 'rematch'
  | 'accept'
  | 'decline'
  | 'skip';

/** Something that a person can tell the session to do. The screen decides which key does it. */
export interface SessionAction {
  readonly name: ActionName;
  /** A few words for the key bar. */
  readonly label: string;
  /** It is offered only once the session has a match. */
  readonly needsMatch?: boolean;
  /** `selected` is the match under the cursor or on screen. */
  run(selected: Match | undefined): void;
}

/** The actions that are on offer just now. */
export class ActionList extends Observable {
  items: readonly SessionAction[] = [];

  set(actions: readonly SessionAction[]): void {
    this.items = actions;
    this.emit();
  }
}

/** Whether the person is still looking at how their last game ended. Their next one should wait, if it can. */
export class NextGameHold extends Observable {
  isOn = false;

  set(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    this.emit();
  }
}

/** `cleared`: there is no tournament any more. `field`: a player was admitted or withdrawn. `final` comes once, at its end. */
export type TournamentEvent = 'changed' | 'field' | 'cleared' | 'final';

/** The standings of the session's tournament, if it has one. */
export class TournamentStore extends Observable<TournamentEvent> {
  private compute: (() => TournamentView | undefined) | undefined;
  private cached: TournamentView | undefined;

  /** Computed on demand, because a large table is costly and changes far more often than anyone reads it. */
  get view(): TournamentView | undefined {
    this.cached ??= this.compute?.();
    return this.cached;
  }

  /** Sets the function that computes the view. */
  setSource(compute: (() => TournamentView | undefined) | undefined): void {
    this.compute = compute;
    this.cached = undefined;
    this.emit(compute ? 'changed' : 'cleared');
  }

  /** Call it whenever the source would give another view. */
  invalidate(event: 'changed' | 'field' = 'changed'): void {
    this.cached = undefined;
    this.emit(event);
  }

  /** Fixes the view for good. */
  finish(view: TournamentView): void {
    this.compute = () => view;
    this.cached = view;
    this.emit('final');
  }

  onFinal(listener: (view: TournamentView) => void) {
    return this.subscribe((event) => event === 'final' && this.view && listener(this.view));
  }
}

/** The end of a session, in two steps: its work is over, and later its sockets, files and workers are closed. */
export class Lifetime extends Observable {
  isOver = false;
  failure: Failure | undefined;
  /** `close` has been called. */
  isClosed = false;
  /** Resolves when the work is done or has failed. A server's work is never done. */
  readonly over: Promise<void>;
  /** Resolves when the work that follows the end is done too. */
  settled: Promise<void>;
  private resolveOver = (): void => {};
  private readonly cleanups: (() => unknown)[] = [];
  private readonly stops: (() => void)[] = [];
  private closing: Promise<void> = Promise.resolve();

  constructor() {
    super();
    this.over = new Promise((resolve) => {
      this.resolveOver = resolve;
    });
    this.settled = this.over;
  }

  /** Adds work that follows the end, such as writing a site. Its failure becomes the session's. */
  afterEnd(work: () => Promise<Result>): void {
    this.settled = this.settled.then(work).then((result) => {
      if (result.ok) return;
      this.failure = this.failure ? fail(`${this.failure.reason}; ${result.reason}`) : result;
      this.emit();
    });
  }

  /** Only the first call counts. With a failure, the command reports it and exits with an error. */
  end(failure?: Failure): void {
    if (this.isOver) return;
    this.isOver = true;
    this.failure = failure;
    this.emit();
    this.resolveOver();
  }

  /** Cleanups run in reverse order, one after another, and may be asynchronous. */
  onClose(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  /** Runs as closing begins, before any cleanup. Stop games here, or closing a bot would lose it its game. */
  onStop(stop: () => void): void {
    this.stops.push(stop);
  }

  /** Runs each cleanup once, however often it is called. One that throws does not stop the others. */
  close(): Promise<void> {
    this.isClosed = true;
    for (const stop of this.stops.splice(0)) stop();
    this.closing = this.closing.then(() => this.runCleanups());
    return this.closing;
  }

  private async runCleanups(): Promise<void> {
    const cleanup = this.cleanups.pop();
    if (!cleanup) return;
    try {
      await cleanup();
    } finally {
      await this.runCleanups();
    }
  }
}

/** Older finished matches are dropped, so that a server's memory does not grow. Their records remain. */
export const MAX_FINISHED_MATCHES = 200;

interface MatchListEvent {
  /** `changed`: the match began, finished or got a new label. For its moves, subscribe to the match itself. */
  readonly type: 'added' | 'changed' | 'removed';
  readonly match: Match;
}

/** The open matches and the latest finished ones, oldest first. */
export class MatchList extends Observable<MatchListEvent> implements Iterable<Match> {
  private readonly matches = new Set<Match>();
  private readonly finished = new Set<Match>();

  get size(): number {
    return this.matches.size;
  }

  [Symbol.iterator](): Iterator<Match> {
    return this.matches.values();
  }

  has(match: Match): boolean {
    return this.matches.has(match);
  }

  /** Add a match before it begins, so that its subscribers miss nothing. */
  add(match: Match): void {
    this.matches.add(match);
    match.subscribe(({ type }) => {
      if (type === 'result') this.markFinished(match);
      if (type === 'begin' || type === 'result' || type === 'details') this.emit({ type: 'changed', match });
    });
    this.emit({ type: 'added', match });
  }

  remove(match: Match): void {
    this.matches.delete(match);
    this.finished.delete(match);
    this.emit({ type: 'removed', match });
  }

  /** Calls the listener with every match that is added from now on. */
  onAdded(listener: (match: Match) => void) {
    return this.subscribe(({ type, match }) => type === 'added' && listener(match));
  }

  private markFinished(match: Match): void {
    const [oldest] = this.finished.add(match);
    if (oldest && this.finished.size > MAX_FINISHED_MATCHES) this.remove(oldest);
  }
}
