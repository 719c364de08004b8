import { type CommandError, errorMessage } from '../common/errors.ts';
import { Observable } from '../common/observable.ts';
import { type LogLine, type Match, shortened } from '../match/match.ts';
import type { SeatController } from '../match/seat-controller.ts';
import type { Scorecard, TournamentView } from './summaries.ts';

export interface Address {
  readonly port: number;
  readonly url: string;
  /** What `tableflip watch` takes. */
  readonly watch?: string;
  /** What `santorini host --resume` takes. */
  readonly tournament?: string;
}

/** Something that a key does to the whole room. */
export interface RoomAction {
  /** One character, or `enter`. */
  readonly key: string;
  /** A word or three for the key bar. */
  readonly label: string;
  /** It is offered only once the room has a match. */
  readonly needsMatch?: boolean;
  /** `selected` is the match under the cursor or on screen. */
  run(selected: Match | undefined): void;
}

export type RoomEvent =
  | { readonly type: 'listening'; readonly address: Address }
  | { readonly type: 'match' | 'seat'; readonly match: Match }
  | { readonly type: 'notice'; readonly text: string }
  | { readonly type: 'score'; readonly scorecard: Scorecard }
  | { readonly type: 'standings'; readonly view: TournamentView }
  | { readonly type: 'change' };

const KEPT_FINISHED_MATCHES = 200;
const KEPT_LINES = 100;

/** Everything that one command has going on. The screen, the printers, the recorder and the feed all read it. */
export class Session extends Observable<RoomEvent> {
  /** The open matches and the latest finished ones, oldest first. */
  readonly matches = new Set<Match>();
  readonly notices: string[] = [];
  /** Wire traffic that belongs to no match, such as a refused name. */
  readonly log: LogLine[] = [];
  readonly scorecards: Scorecard[] = [];
  address: Address | undefined;
  /** What is being waited for or worked on, in a few words. */
  status = '';
  progress: { readonly done: number; readonly total: number } | undefined;
  actions: readonly RoomAction[] = [];
  /** Computed on demand: a large field's table is costly, and changes far more often than anyone reads it. */
  tournament: (() => TournamentView) | undefined;
  /** A tournament sets this, so that its games' records stay together. */
  recordFolder: string | undefined;
  isOver = false;
  failure: CommandError | undefined;
  /** Resolves when the work is done or has failed. A server's never does. */
  readonly over: Promise<void>;
  private hasWarnedOfDisk = false;
  private markOver = (): void => {};
  private readonly finished = new Set<Match>();
  private readonly pilots = new WeakMap<Match, SeatController[]>();
  private readonly cleanups: (() => unknown)[] = [];

  constructor(
    public title: string,
    /** `single` shows its newest match and nothing else; `many` also has a list. */
    readonly layout: 'single' | 'many',
  ) {
    super();
    this.over = new Promise((resolve) => {
      this.markOver = resolve;
    });
  }

  /** Add a match before it begins, so that its subscribers miss nothing. */
  add(match: Match): void {
    this.matches.add(match);
    match.subscribe(({ type }) => {
      if (type === 'result') this.retire(match);
      if (type === 'begin' || type === 'result' || type === 'details') this.emit({ type: 'change' });
    });
    this.emit({ type: 'match', match });
  }

  remove(match: Match): void {
    for (const pilot of this.pilotsOf(match)) pilot.close();
    this.matches.delete(match);
    this.finished.delete(match);
    this.emit({ type: 'change' });
  }

  /** Lets the screen drive the pilot, and closes it with its match or the room. */
  seat(pilot: SeatController): void {
    this.pilots.set(pilot.match, [...this.pilotsOf(pilot.match), pilot]);
    this.emit({ type: 'seat', match: pilot.match });
  }

  pilotsOf(match: Match): readonly SeatController[] {
    return this.pilots.get(match) ?? [];
  }

  listening(address: Address): void {
    this.address = address;
    this.emit({ type: 'listening', address });
  }

  notify(text: string): void {
    if (this.notices.push(text) > KEPT_LINES) this.notices.shift();
    this.emit({ type: 'notice', text });
  }

  /** However many files fail, a full or read-only disk is mentioned once. */
  warnOfDisk(error: unknown): void {
    if (!this.hasWarnedOfDisk)
      this.notify(`records cannot be written, but play goes on: ${errorMessage(error)}`);
    this.hasWarnedOfDisk = true;
  }

  note(line: LogLine): void {
    if (this.log.push(shortened(line)) > KEPT_LINES) this.log.shift();
    this.emit({ type: 'change' });
  }

  score(scorecard: Scorecard): void {
    if (this.scorecards.push(scorecard) > KEPT_LINES) this.scorecards.shift();
    this.emit({ type: 'score', scorecard });
  }

  /** Announces a tournament's final table. */
  report(view: TournamentView): void {
    this.tournament ??= () => view;
    this.emit({ type: 'standings', view });
  }

  /** With no changes, says that the tournament's table has changed. */
  update(
    changes: Partial<Pick<Session, 'title' | 'status' | 'progress' | 'actions' | 'tournament'>> = {},
  ): void {
    Object.assign(this, changes);
    this.emit({ type: 'change' });
  }

  /** The work is done; with a failure, the command exits by it. */
  end(failure?: CommandError): void {
    if (this.isOver) return;
    this.isOver = true;
    this.failure = failure;
    this.emit({ type: 'change' });
    this.markOver();
  }

  /** Cleanups run last first, and may be asynchronous. */
  onClose(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  async close(): Promise<void> {
    for (const match of this.matches) for (const pilot of this.pilotsOf(match)) pilot.close();
    for (const cleanup of this.cleanups.splice(0).reverse()) await cleanup();
  }

  private retire(match: Match): void {
    this.finished.add(match);
    const [oldest] = this.finished;
    if (oldest && this.finished.size > KEPT_FINISHED_MATCHES) this.remove(oldest);
  }
}
