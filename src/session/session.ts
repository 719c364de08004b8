import { BoundedList } from '../common/observable.ts';
import { EnginePool } from '../engines/pool.ts';
import { WireLog } from '../match/match.ts';
import { Recorder } from '../records/recorder.ts';
import {
  ActionList,
  Lifetime,
  MatchList,
  NextGameHold,
  SeatList,
  SessionStatus,
  TournamentStore,
} from './stores.ts';
import type { BotCheck, Gradebook, Scorecard } from './summaries.ts';

const MAX_NOTICES = 100;
const MAX_SCORECARDS = 100;

export interface SessionOptions {
  readonly title: string;
  /** `single` has one match at a time; `many` has several side by side. */
  readonly layout: 'single' | 'many';
  /** Whether to keep a record of every match. */
  readonly record?: boolean;
  /** Another session's workers, to share. By default a session has its own, and closes them. */
  readonly pool?: EnginePool;
}

/**
 * The stores that hold what one command has going on. The work writes to them; the screen, the printers and the
 * spectator feed read them. Code that needs only some of them takes a `Pick` of this class.
 */
export class Session {
  readonly layout: SessionOptions['layout'];
  readonly matches = new MatchList();
  readonly seats = new SeatList();
  /** Sentences for the user, such as warnings. */
  readonly notices = new BoundedList<string>(MAX_NOTICES);
  /** Wire traffic that belongs to no match, such as a refused name. */
  readonly log = new WireLog();
  readonly scorecards = new BoundedList<Scorecard>(MAX_SCORECARDS);
  /** What has been found out about an event's bots. */
  readonly botReports = new BoundedList<BotCheck | Gradebook>(MAX_SCORECARDS);
  readonly tournament = new TournamentStore();
  readonly status: SessionStatus;
  readonly actions = new ActionList();
  readonly nextGameHold = new NextGameHold();
  readonly lifetime = new Lifetime();
  readonly pool: EnginePool;
  /** Set by an output that can fall behind. A tournament starts no game until the promise resolves. */
  waitForOutput?: () => Promise<unknown> | undefined;
  /** A program that the session runs is ended when it uses more. */
  memoryLimitMb?: number;
  /** Absent under `--no-record`. */
  readonly recorder: Recorder | undefined;

  constructor({ title, layout, record, pool }: SessionOptions) {
    const notify = (text: string) => this.notices.add(text);
    this.layout = layout;
    this.status = new SessionStatus(title);
    this.pool = pool ?? new EnginePool();
    if (!pool) {
      this.pool.onFailure = notify;
      this.lifetime.onClose(() => this.pool.close());
    }
    this.recorder = record ? new Recorder(notify) : undefined;
    this.lifetime.onClose(() => this.recorder?.close());
    this.matches.subscribe(({ type, match }) => {
      if (type === 'added') this.recorder?.record(match);
      if (type === 'removed') this.seats.close(match);
    });
  }

  /** Stops all play, and then closes whatever the session opened. */
  close(): Promise<void> {
    this.seats.stopAll();
    return this.lifetime.close();
  }
}
