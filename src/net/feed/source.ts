import { randomUUID } from 'node:crypto';
import { type Clock, timeLeft } from '../../match/clock.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { FeedMessage } from './format.ts';

/** Raised only by a change that an older `watch` would misread. New fields and new types need none. */
export const FEED_VERSION = 1;

export const eventText = (message: FeedMessage): string => `data: ${JSON.stringify(message)}\n\n`;

const clockState = (clock: Clock | undefined) =>
  clock && { leftMs: Math.round(timeLeft(clock)), fullMs: clock.fullMs, running: clock.since !== undefined };

/** A session as feed events. Each is written once for a round of sends, however many spectators get it. */
export class FeedSource {
  private readonly run = randomUUID();
  private readonly keys = new WeakMap<Match, number>();
  private readonly written = new Map<Match | 'room' | 'tournament', string>();
  private lastKey = 0;

  constructor(readonly session: Session) {}

  get counts(): Counts {
    return { notices: this.session.notices.total, scorecards: this.session.scorecards.total };
  }

  /** Changes whenever anything outside the matches does. */
  get version(): number {
    const { status, log, notices, scorecards, tournament } = this.session;
    return status.version + log.version + notices.version + scorecards.version + tournament.version;
  }

  /** Call it after each round of sends. */
  forget(): void {
    this.written.clear();
  }

  hello(): string {
    const keys = [...this.session.matches].map((match) => this.keyOf(match));
    return eventText({ type: 'hello', version: FEED_VERSION, run: this.run, keys });
  }

  heading(): string {
    const { title, text: status, progress } = this.session.status;
    const log = this.session.log.items;
    return this.once('room', () => eventText({ type: 'room', title, status, progress, log }));
  }

  tournament(): string {
    const { view } = this.session.tournament;
    return view ? this.once('tournament', () => eventText({ type: 'tournament', view })) : '';
  }

  match(match: Match): string {
    const { id, game, source, label, players, status, startBy, plies, clocks, log, cheat, result } = match;
    return this.once(match, () =>
      eventText({
        type: 'match',
        key: this.keyOf(match),
        id,
        game,
        variant: match.position.variant,
        source,
        label,
        players,
        status,
        startInMs: startBy === undefined ? undefined : startBy - Date.now(),
        plies,
        clocks: { first: clockState(clocks.first), second: clockState(clocks.second) },
        log,
        cheat,
        result,
      }),
    );
  }

  gone(match: Match): string {
    return eventText({ type: 'gone', key: this.keyOf(match) });
  }

  /** The notices and scorecards that came after those counted. */
  newsSince(seen: Counts): string {
    const notices = numbered(this.session.notices.items, this.session.notices.total, seen.notices).map(
      ([number, text]) => eventText({ type: 'notice', number, text }),
    );
    const scores = numbered(
      this.session.scorecards.items,
      this.session.scorecards.total,
      seen.scorecards,
    ).map(([number, scorecard]) => eventText({ type: 'score', number, scorecard }));
    return [...notices, ...scores].join('');
  }

  private keyOf(match: Match): number {
    const key = this.keys.get(match) ?? ++this.lastKey;
    this.keys.set(match, key);
    return key;
  }

  private once(subject: Match | 'room' | 'tournament', write: () => string): string {
    const text = this.written.get(subject) ?? write();
    this.written.set(subject, text);
    return text;
  }
}

export interface Counts {
  readonly notices: number;
  readonly scorecards: number;
}

function numbered<T>(latest: readonly T[], total: number, seen: number): [number, T][] {
  return latest
    .map((item, index): [number, T] => [total - latest.length + index + 1, item])
    .filter(([number]) => number > seen);
}
