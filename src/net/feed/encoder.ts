import { randomUUID } from 'node:crypto';
import { type Clock, timeLeft } from '../../match/clock.ts';
import type { Match } from '../../match/match.ts';
import type { Scorecard } from '../../session/summaries.ts';
import { FEED_VERSION, type FeedMessage, type FeedSession } from './format.ts';

export const eventText = (message: FeedMessage): string => `data: ${JSON.stringify(message)}\n\n`;

const clockState = (clock: Clock | undefined) =>
  clock && { leftMs: Math.round(timeLeft(clock)), fullMs: clock.fullMs, running: clock.since !== undefined };

/** Encodes the parts of a session as feed events. The text is cached, so that all spectators share the work. */
export class FeedEncoder {
  private readonly run = randomUUID();
  private readonly keys = new WeakMap<Match, number>();
  private readonly cache = new Map<Match | 'room' | 'tournament', string>();
  private lastKey = 0;

  constructor(readonly session: FeedSession) {}

  get counts(): SentCounts {
    return { notices: this.session.notices.total, scorecards: this.session.scorecards.total };
  }

  /** Changes whenever anything outside the matches does. */
  get version(): number {
    const { status, log, notices, scorecards, tournament } = this.session;
    return status.version + log.version + notices.version + scorecards.version + tournament.version;
  }

  /** Call it after each broadcast, since the session may change before the next. */
  clearCache(): void {
    this.cache.clear();
  }

  hello(): string {
    const keys = [...this.session.matches].map((match) => this.keyOf(match));
    return eventText({ type: 'hello', version: FEED_VERSION, run: this.run, keys });
  }

  status(): string {
    const { title, text: status, progress } = this.session.status;
    const log = this.session.log.items;
    return this.cached('room', () => eventText({ type: 'room', title, status, progress, log }));
  }

  tournament(): string {
    const { view } = this.session.tournament;
    return view ? this.cached('tournament', () => eventText({ type: 'tournament', view })) : '';
  }

  match(match: Match): string {
    const { id, game, source, label, players, status, startBy, plies, clocks, log, cheat, result } = match;
    return this.cached(match, () =>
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
        log: log.map((line) => ({ ...line, ply: match.plyOfLogLine(line) })),
        cheat,
        result,
      }),
    );
  }

  gone(match: Match): string {
    return eventText({ type: 'gone', key: this.keyOf(match) });
  }

  /** The notices and scorecards that a spectator has not been sent yet. */
  noticesAndScoresSince(sent: SentCounts): string {
    const notices = numbered(this.session.notices.items, this.session.notices.total, sent.notices).map(
      ([number, text]) => eventText({ type: 'notice', number, text }),
    );
    const scores = numbered(
      this.session.scorecards.items,
      this.session.scorecards.total,
      sent.scorecards,
    ).map(([number, scorecard]) =>
      eventText({ type: 'score', number, scorecard: withoutRecords(scorecard) }),
    );
    return [...notices, ...scores].join('');
  }

  private keyOf(match: Match): number {
    const key = this.keys.get(match) ?? ++this.lastKey;
    this.keys.set(match, key);
    return key;
  }

  private cached(key: Match | 'room' | 'tournament', encode: () => string): string {
    const text = this.cache.get(key) ?? encode();
    this.cache.set(key, text);
    return text;
  }
}

/** How many notices and scorecards a spectator has been sent. */
export interface SentCounts {
  readonly notices: number;
  readonly scorecards: number;
}

/** The items that have not been sent, each with its number. `latest` holds the last of `total` items. */
function numbered<T>(latest: readonly T[], total: number, sent: number): [number, T][] {
  return latest
    .map((item, index): [number, T] => [total - latest.length + index + 1, item])
    .filter(([number]) => number > sent);
}

/** A record's path is no business of a spectator's. */
const withoutRecords = (scorecard: Scorecard): Scorecard => ({
  ...scorecard,
  battles: scorecard.battles.map(({ record: _, ...battle }) => battle),
});
