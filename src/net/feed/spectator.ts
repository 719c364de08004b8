import type { ServerResponse } from 'node:http';
import type { Match } from '../../match/match.ts';
import { eventText, type FeedEncoder, type SentCounts } from './encoder.ts';

const RECONNECT_MS = 1000;
/** HTTP clients give up on a stream that stays silent for minutes. */
const HEARTBEAT_MS = 15_000;
/** The most matches that are kept for a slow spectator after the session has dropped them. */
const MAX_MISSED_MATCHES = 1000;

/** One spectator's event stream, and what has been sent on it so far. */
export class Spectator {
  /** Each match's `version` when it was last sent. */
  private readonly matches = new Map<Match, number | undefined>();
  private sessionVersion: number | undefined;
  private sentStatus = '';
  private sentTournament = '';
  private counts: SentCounts = { notices: 0, scorecards: 0 };
  private sentAt = performance.now();

  constructor(
    private readonly encoder: FeedEncoder,
    private readonly response: ServerResponse,
  ) {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    response.write(`retry: ${RECONNECT_MS}\n\n${encoder.hello()}`);
    for (const match of encoder.session.matches) this.track(match);
  }

  /** Keeps the match until it is sent, even if the session drops it before then. */
  track(match: Match): void {
    this.matches.set(match, undefined);
  }

  /** Sends what has changed, unless the spectator has not yet read what was sent before. */
  update(): void {
    if (this.response.writableEnded) return;
    if (this.response.writableNeedDrain) this.dropOldestMissed();
    else if (this.encoder.session.lifetime.isOver) this.end();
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
      this.changes() + eventText({ type: 'end', failure: this.encoder.session.lifetime.failure?.reason }),
    );
  }

  private changes(): string {
    const { encoder } = this;
    let text = '';
    for (const [match, sentVersion] of this.matches) {
      if (match.version !== sentVersion) text += encoder.match(match);
      this.matches.set(match, match.version);
      if (encoder.session.matches.has(match)) continue;
      this.matches.delete(match);
      if (!match.result) text += encoder.gone(match);
    }
    if (encoder.version === this.sessionVersion) return text;
    const [status, tournament] = [encoder.status(), encoder.tournament()];
    if (status !== this.sentStatus) text = status + text;
    text += encoder.noticesAndScoresSince(this.counts);
    if (tournament !== this.sentTournament) text += tournament;
    this.sessionVersion = encoder.version;
    this.sentStatus = status;
    this.sentTournament = tournament;
    this.counts = encoder.counts;
    return text;
  }

  private dropOldestMissed(): void {
    const { matches: sessionMatches } = this.encoder.session;
    for (const [match, sentVersion] of this.matches) {
      if (this.matches.size <= sessionMatches.size + MAX_MISSED_MATCHES) return;
      // A match that was partly sent is kept, or the spectator would show it as live for ever.
      if (sentVersion === undefined && !sessionMatches.has(match)) this.matches.delete(match);
    }
  }
}
