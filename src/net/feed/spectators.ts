import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { BoundedList } from '../../common/observable.ts';
import { setupVersion } from '../../games/games.ts';
import { type Clock, timeLeft } from '../../match/clock.ts';
import type { Match } from '../../match/match.ts';
import { publishedCause, type Scorecard } from '../../session/summaries.ts';
import type { SecretMask } from '../secrets.ts';
import { FEED_VERSION, type FeedMessage, type FeedSession } from './format.ts';
import { HEARTBEAT_MS } from './page-format.ts';
import { openEventStream } from './responses.ts';

const SEND_INTERVAL_MS = 200;
/** More spectators than this would slow the games, so they get changes less often, and matches without their logs. */
export const CROWD = 100;
const CROWD_SEND_INTERVAL_MS = 1000;
/** The most matches that are kept for a slow spectator after the session has dropped them. */
const MAX_MISSED_MATCHES = 1000;

/** Those who read a session's feed. All who keep up share one cursor, so a crowd costs little more than one reader. */
export class FeedSpectators {
  private readonly encoder: FeedEncoder;
  /** A spectator who is new, or reads too slowly, has a cursor of their own until they have caught up. */
  private readonly spectators = new Map<ServerResponse, FeedCursor>();
  private timer: NodeJS.Timeout | undefined;
  private heartbeatAt = performance.now();

  constructor(session: FeedSession, mask: SecretMask) {
    this.encoder = new FeedEncoder(session, mask);
    session.matches.onAdded((match) => {
      for (const cursor of new Set(this.spectators.values())) cursor.track(match);
    });
  }

  add(response: ServerResponse): void {
    const { spectators, encoder } = this;
    if (spectators.size === 0) this.scheduleUpdate();
    spectators.set(response, new FeedCursor(encoder));
    response.on('close', () => {
      spectators.delete(response);
      if (spectators.size === 0) clearTimeout(this.timer);
    });
    openEventStream(response);
    response.write(encoder.hello());
    this.send([response], encoder.session.lifetime.isOver);
  }

  end(): void {
    this.send([...this.spectators.keys()], true);
  }

  private scheduleUpdate(): void {
    const update = () => {
      this.update();
      this.scheduleUpdate();
    };
    this.timer = setTimeout(update, this.spectators.size > CROWD ? CROWD_SEND_INTERVAL_MS : SEND_INTERVAL_MS);
  }

  /** Sends what has changed to those who have read what was sent before. */
  private update(): void {
    const ready = [...this.spectators.keys()].filter((response) => !response.writableNeedDrain);
    const readyCursors = new Set(ready.map((response) => this.spectators.get(response)));
    for (const [response, cursor] of this.spectators) {
      if (!response.writableNeedDrain) continue;
      if (readyCursors.has(cursor)) this.spectators.set(response, cursor.copy());
      else cursor.dropOldestMissed();
    }
    const now = performance.now();
    const isHeartbeatDue = now - this.heartbeatAt > HEARTBEAT_MS;
    if (isHeartbeatDue) this.heartbeatAt = now;
    this.send(ready, this.encoder.session.lifetime.isOver, isHeartbeatDue ? ':\n\n' : '');
  }

  /** Brings these spectators to the present, where they then share a cursor. `filler` is sent if nothing is new. */
  private send(responses: readonly ServerResponse[], isLast: boolean, filler = ''): void {
    const { encoder, spectators } = this;
    encoder.includesLogs = spectators.size <= CROWD;
    const failure = encoder.session.lifetime.failure?.reason;
    const ending = isLast ? encoder.masked({ type: 'end', failure }) : '';
    const changes = new Map<FeedCursor, Buffer>();
    let shared: FeedCursor | undefined;
    for (const response of responses) {
      const cursor = spectators.get(response);
      if (!cursor || response.writableEnded) continue;
      const bytes = changes.get(cursor) ?? encoder.bytesOf(cursor.advance() + ending || filler);
      changes.set(cursor, bytes);
      if (isLast) response.end(bytes);
      else if (bytes.length > 0) response.write(bytes);
      shared ??= cursor;
      spectators.set(response, shared);
    }
    encoder.clearCache();
  }
}

/** What of a session has been sent so far. */
class FeedCursor {
  /** Each match's `version` when it was last sent. */
  private readonly matches: Map<Match, number | undefined>;
  private sent = { version: Number.NaN, status: '', tournament: '', notices: 0, scores: 0 };

  constructor(
    private readonly encoder: FeedEncoder,
    original?: FeedCursor,
  ) {
    this.matches = new Map(
      original?.matches ?? [...encoder.session.matches].map((match) => [match, undefined]),
    );
    if (original) this.sent = original.sent;
  }

  copy(): FeedCursor {
    return new FeedCursor(this.encoder, this);
  }

  /** Keeps the match until it is sent, even if the session drops it before then. */
  track(match: Match): void {
    this.matches.set(match, undefined);
  }

  /** Gives the events that lead to the present, and counts them as sent. */
  advance(): string {
    const { encoder, sent } = this;
    const { notices, scorecards } = encoder.session;
    let text = '';
    for (const [match, sentVersion] of this.matches) {
      if (match.version !== sentVersion) text += encoder.match(match);
      this.matches.set(match, match.version);
      if (encoder.session.matches.has(match)) continue;
      this.matches.delete(match);
      if (!match.result) text += eventText({ type: 'gone', key: encoder.keyOf(match) });
    }
    if (encoder.version === sent.version) return text;
    const [status, tournament] = [encoder.status(), encoder.tournament()];
    if (status !== sent.status) text = status + text;
    text += unsentEvents(notices, sent.notices, (text, number) =>
      encoder.masked({ type: 'notice', number, text }),
    );
    text += unsentEvents(scorecards, sent.scores, (card, number) => encoder.score(card, number));
    if (tournament !== sent.tournament) text += tournament;
    this.sent = {
      version: encoder.version,
      status,
      tournament,
      notices: notices.total,
      scores: scorecards.total,
    };
    return text;
  }

  dropOldestMissed(): void {
    const { matches: sessionMatches } = this.encoder.session;
    for (const [match, sentVersion] of this.matches) {
      if (this.matches.size <= sessionMatches.size + MAX_MISSED_MATCHES) return;
      // A match that was partly sent is kept, or the spectator would show it as live for ever.
      if (sentVersion === undefined && !sessionMatches.has(match)) this.matches.delete(match);
    }
  }
}

type Replacer = (this: { readonly type?: string }, key: string, value: unknown) => unknown;

const eventText = (message: FeedMessage, replacer?: Replacer): string =>
  `data: ${JSON.stringify(message, replacer)}\n\n`;

/** The fields whose values are fixed words. Every other text is masked, so a new field is safe by default. */
const WORD_FIELDS = new Set(
  'type game source move by seat arenaSeat winner flippedBy loser cause kind'.split(' '),
);

export const clockState = (clock: Clock | undefined) =>
  clock && { leftMs: Math.round(timeLeft(clock)), fullMs: clock.fullMs, running: clock.since !== undefined };

/**
 * Encodes the parts of a session as feed events, with nothing in them that would let a spectator act. The text is
 * cached, so that all spectators share the work.
 */
class FeedEncoder {
  private readonly run = randomUUID();
  private readonly keys = new WeakMap<Match, number>();
  private readonly cache = new Map<Match | 'room' | 'tournament', string>();
  private lastKey = 0;
  private lastSent: { text: string; bytes: Buffer } | undefined;
  includesLogs = true;

  constructor(
    readonly session: FeedSession,
    private readonly mask: SecretMask,
  ) {
    for (const match of session.matches) this.updateMask(match);
    session.matches.subscribe(({ match }) => this.updateMask(match));
  }

  /** Changes whenever anything outside the matches does. */
  get version(): number {
    const { status, log, notices, scorecards, tournament } = this.session;
    return status.version + log.version + notices.version + scorecards.version + tournament.version;
  }

  /** Call it after each broadcast, since the session may change before the next. */
  clearCache(): void {
    this.cache.clear();
    this.lastSent = undefined;
  }

  /** Spectators who came at the same moment have different cursors, but are sent the same text. */
  bytesOf(text: string): Buffer {
    if (text !== this.lastSent?.text) this.lastSent = { text, bytes: Buffer.from(text) };
    return this.lastSent.bytes;
  }

  hello(version = FEED_VERSION): string {
    const keys = [...this.session.matches].map((match) => this.keyOf(match));
    return eventText({ type: 'hello', version, run: this.run, keys });
  }

  status(): string {
    const { title, text: status, progress } = this.session.status;
    return this.cached('room', () => {
      const absent = new Set(this.absentBots().map(({ name }) => name));
      const log = this.session.log.items.filter(({ from }) => !absent.has(from));
      return this.masked({ type: 'room', title, status, progress, log });
    });
  }

  tournament(): string {
    const { view } = this.session.tournament;
    if (!view) return '';
    return this.cached('tournament', () => {
      const standings = view.standings.map(({ failedStart, ...row }) =>
        failedStart ? { ...row, absence: publishedCause(failedStart) } : row,
      );
      return eventText({ type: 'tournament', view: { ...view, standings } });
    });
  }

  match(match: Match): string {
    const { id, setup, source, label, players, status, startBy, plies, clocks, log, cheat, result } = match;
    // A `watch` that would misread this match stops at a hello of a version that it does not know.
    const version = setupVersion(setup);
    // The mask may have forgotten a battle that has lasted long.
    this.updateMask(match);
    const encode = (message: FeedMessage) =>
      match.traits.isBattle ? this.masked(message) : eventText(message);
    return (
      (version > FEED_VERSION ? this.hello(version) : '') +
      this.cached(match, () =>
        encode({
          type: 'match',
          key: this.keyOf(match),
          id,
          ...setup,
          source,
          label,
          ...match.place,
          players,
          status,
          startInMs: startBy === undefined ? undefined : startBy - Date.now(),
          plies,
          clocks: { first: clockState(clocks.first), second: clockState(clocks.second) },
          log: this.includesLogs ? log.map((line) => ({ ...line, ply: match.plyOfLogLine(line) })) : [],
          cheat,
          result,
        }),
      )
    );
  }

  /** A record's path is no business of a spectator's. */
  score({ failedStart, ...scorecard }: Scorecard, number: number): string {
    const why = failedStart && publishedCause(failedStart);
    const battles = scorecard.battles.map(({ record: _, ...battle }) =>
      why ? { ...battle, message: why, why } : battle,
    );
    return this.masked({ type: 'score', number, scorecard: { ...scorecard, battles } });
  }

  /** For a message that may tell of a battle, an address or an absent bot's output. */
  masked(message: FeedMessage): string {
    const [mask, absent] = [this.mask, this.absentBots()];
    const hide = (text: string) =>
      mask.hide(absent.reduce((rest, { absence, cause }) => rest.replaceAll(absence, () => cause), text));
    return eventText(message, function (key, value) {
      const isWord = WORD_FIELDS.has(key) || (key === 'status' && this.type === 'match');
      return typeof value === 'string' && !isWord ? hide(value) : value;
    });
  }

  keyOf(match: Match): number {
    const key = this.keys.get(match) ?? ++this.lastKey;
    this.keys.set(match, key);
    return key;
  }

  /** Each one's `absence` may quote its output, which can hold secrets. Its `cause` may be published. */
  private absentBots() {
    return (this.session.tournament.view?.standings ?? []).flatMap(({ name, absence, failedStart }) =>
      absence && failedStart ? { name, absence, cause: publishedCause(failedStart) } : [],
    );
  }

  /** A battle that broke off here may still be open on its Arena. */
  private updateMask({ traits, id, result }: Match): void {
    if (!traits.isBattle) return;
    if (result && result.cause !== 'abandoned') this.mask.releaseId(id);
    else this.mask.addId(id);
  }

  private cached(key: Match | 'room' | 'tournament', encode: () => string): string {
    const text = this.cache.get(key) ?? encode();
    this.cache.set(key, text);
    return text;
  }
}

/** The events for the list's items after the first `sentCount`. They are numbered from 1. */
function unsentEvents<T>(
  { items, total }: BoundedList<T>,
  sentCount: number,
  eventOf: (item: T, number: number) => string,
): string {
  const unsent = items.slice(Math.max(0, items.length - (total - sentCount)));
  return unsent.map((item, index) => eventOf(item, total - unsent.length + index + 1)).join('');
}
