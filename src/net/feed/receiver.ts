import { BoundedMap } from '../../common/bounded-map.ts';
import { OK, type Result, withContext } from '../../common/result.ts';
import { SEATS } from '../../games/rules.ts';
import { started } from '../../match/clock.ts';
import { Match } from '../../match/match.ts';
import type { FeedMatch, FeedMessage, FeedSession } from './format.ts';

/** More than a session keeps, so that no game is shown twice after a reconnection. */
const REMEMBERED_RESULTS = 2000;
const STOPPED = 'the server has stopped';

/** Applies a feed's messages to a local session, which becomes a copy of the watched one. */
export class FeedReceiver {
  private readonly open = new Map<number, Match>();
  private readonly finishedKeys = new BoundedMap<number, true>(REMEMBERED_RESULTS);
  private run: string | undefined;
  private received = { notice: 0, score: 0, standings: false };

  constructor(private readonly session: FeedSession) {}

  /** Fails if the message has an illegal move. */
  apply(message: FeedMessage): Result {
    const { session } = this;
    switch (message.type) {
      case 'hello':
        this.onHello(message.run, new Set(message.keys));
        break;
      case 'room':
        session.log.clear();
        for (const line of message.log) session.log.add(line);
        session.status.update({
          title: `Watching ${message.title}`,
          text: message.status,
          progress: message.progress,
        });
        break;
      case 'match':
        return this.onMatch(message);
      case 'gone':
        this.removeMatch(message.key);
        break;
      case 'notice':
      case 'score':
        if (message.number <= this.received[message.type]) break;
        this.received[message.type] = message.number;
        if (message.type === 'notice') session.notices.add(message.text);
        else session.scorecards.add(message.scorecard);
        break;
      case 'tournament':
        session.tournament.setSource(() => message.view);
        if (message.view.phase !== 'finished' || this.received.standings) break;
        this.received.standings = true;
        session.tournament.finish(message.view);
        break;
      case 'end':
        if (message.failure) session.notices.add(`the watched command failed: ${message.failure}`);
        for (const match of this.open.values()) match.finish({ winner: null, reason: STOPPED });
        session.status.update({ text: STOPPED });
        session.lifetime.end();
    }
    return OK;
  }

  /** A different `run` means a new process at the same address, whose keys and numbers start again. */
  private onHello(run: string, currentKeys: ReadonlySet<number>): void {
    const isSameRun = run === this.run;
    for (const key of this.open.keys()) if (!isSameRun || !currentKeys.has(key)) this.removeMatch(key);
    if (isSameRun) return;
    this.run = run;
    this.finishedKeys.clear();
    this.received = { notice: 0, score: 0, standings: false };
    this.session.tournament.setSource(undefined);
  }

  private removeMatch(key: number): void {
    const match = this.open.get(key);
    this.open.delete(key);
    if (match) this.session.matches.remove(match);
  }

  private onMatch(state: FeedMatch): Result {
    if (this.finishedKeys.has(state.key)) return OK;
    let match = this.open.get(state.key);
    if (!match) {
      match = new Match(state);
      this.open.set(state.key, match);
      this.session.matches.add(match);
    }
    const updated = updateMatch(match, state);
    if (match.result) {
      this.open.delete(state.key);
      this.finishedKeys.set(state.key, true);
    }
    return updated;
  }
}

function updateMatch(match: Match, state: FeedMatch): Result {
  const { label, startInMs, plies } = state;
  match.describe({ label, startBy: startInMs === undefined ? undefined : Date.now() + startInMs });
  if (match.status === 'waiting' && state.status !== 'waiting') match.begin(state.players);
  const firstDifference = match.plies.findIndex(({ move }, ply) => move !== plies[ply]?.move);
  if (firstDifference >= 0) match.undo(firstDifference);
  for (const { move, by, clockMs } of plies.slice(match.plies.length)) {
    const played = match.play(move, by, clockMs);
    if (!played.ok) return withContext<void>(`move ${match.plies.length + 1} of ${match.id}`, played);
  }
  for (const seat of SEATS) {
    const clock = state.clocks[seat];
    const stoppedClock = clock && { leftMs: clock.leftMs, fullMs: clock.fullMs };
    match.setClock(seat, stoppedClock && clock.running ? started(stoppedClock) : stoppedClock);
  }
  match.log.length = 0;
  for (const { ply, ...line } of state.log) match.addLogLine(line, ply);
  if (state.cheat) match.accuse(state.cheat);
  if (state.result) match.finish(state.result);
  return OK;
}
