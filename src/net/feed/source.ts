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

/** A room as feed events. Each is written once for a round of sends, however many spectators get it. */
export class FeedSource {
  private readonly run = randomUUID();
  private readonly keys = new WeakMap<Match, number>();
  private readonly written = new Map<Match | 'room' | 'tournament', string>();
  private lastKey = 0;
  /** How many there have ever been: the room keeps only the latest. */
  private notices: number;
  private scorecards: number;

  constructor(readonly room: Session) {
    this.notices = room.notices.length;
    this.scorecards = room.scorecards.length;
    room.subscribe(({ type }) => {
      if (type === 'notice') this.notices++;
      if (type === 'score') this.scorecards++;
    });
  }

  get counts(): Counts {
    return { notices: this.notices, scorecards: this.scorecards };
  }

  /** Call it after each round of sends. */
  forget(): void {
    this.written.clear();
  }

  hello(): string {
    const keys = [...this.room.matches].map((match) => this.keyOf(match));
    return eventText({ type: 'hello', version: FEED_VERSION, run: this.run, keys });
  }

  heading(): string {
    const { title, status, progress, log } = this.room;
    return this.once('room', () => eventText({ type: 'room', title, status, progress, log }));
  }

  tournament(): string {
    const { tournament } = this.room;
    return tournament
      ? this.once('tournament', () => eventText({ type: 'tournament', view: tournament() }))
      : '';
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
    const notices = numbered(this.room.notices, this.notices, seen.notices).map(([number, text]) =>
      eventText({ type: 'notice', number, text }),
    );
    const scores = numbered(this.room.scorecards, this.scorecards, seen.scorecards).map(
      ([number, scorecard]) => eventText({ type: 'score', number, scorecard }),
    );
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
