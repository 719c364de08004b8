import type { ServerResponse } from 'node:http';
import type { Match } from '../../match/match.ts';
import { type Counts, eventText, type FeedSource } from './source.ts';

const RECONNECT_MS = 1000;
/** HTTP clients give up on a stream that stays silent for minutes. */
const HEARTBEAT_MS = 15_000;
/** How many matches that the session has dropped are held for a spectator who has yet to see them. */
const MAX_MISSED_MATCHES = 1000;

/** One open event stream, and what it has been told so far. */
export class Spectator {
  /** Each match's `version` when it was last sent. */
  private readonly matches = new Map<Match, number | undefined>();
  private roomVersion: number | undefined;
  private heading = '';
  private tournament = '';
  private counts: Counts = { notices: 0, scorecards: 0 };
  private sentAt = performance.now();

  constructor(
    private readonly source: FeedSource,
    private readonly response: ServerResponse,
  ) {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    response.write(`retry: ${RECONNECT_MS}\n\n${source.hello()}`);
    for (const match of source.session.matches) this.follow(match);
  }

  /** Holds on to the match, so that it arrives even if the session has dropped it by the next send. */
  follow(match: Match): void {
    this.matches.set(match, undefined);
  }

  /** Sends what has changed, unless the last send is still on its way. */
  update(): void {
    if (this.response.writableEnded) return;
    if (this.response.writableNeedDrain) this.dropOldestMissed();
    else if (this.source.session.lifetime.isOver) this.end();
    else {
      const text = this.changes() || (performance.now() - this.sentAt > HEARTBEAT_MS ? ':\n\n' : '');
      if (!text) return;
      this.sentAt = performance.now();
      this.response.write(text);
    }
  }

  end(): void {
    if (this.response.writableEnded) return;
    this.response.end(
      this.changes() + eventText({ type: 'end', failure: this.source.session.lifetime.failure?.reason }),
    );
  }

  private changes(): string {
    const { source } = this;
    let text = '';
    for (const [match, sentVersion] of this.matches) {
      if (match.version !== sentVersion) text += source.match(match);
      this.matches.set(match, match.version);
      if (source.session.matches.has(match)) continue;
      this.matches.delete(match);
      if (!match.result) text += source.gone(match);
    }
    if (source.version === this.roomVersion) return text;
    const [heading, tournament] = [source.heading(), source.tournament()];
    if (heading !== this.heading) text = heading + text;
    text += source.newsSince(this.counts);
    if (tournament !== this.tournament) text += tournament;
    this.roomVersion = source.version;
    this.heading = heading;
    this.tournament = tournament;
    this.counts = source.counts;
    return text;
  }

  private dropOldestMissed(): void {
    const { matches: present } = this.source.session;
    for (const [match, sentVersion] of this.matches) {
      if (this.matches.size <= present.size + MAX_MISSED_MATCHES) return;
      // One that was seen to begin is kept, or it would stay live on that screen for ever.
      if (sentVersion === undefined && !present.has(match)) this.matches.delete(match);
    }
  }
}
