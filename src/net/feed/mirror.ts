import { CommandError } from '../../common/errors.ts';
import { SEATS } from '../../games/rules.ts';
import { started } from '../../match/clock.ts';
import { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { FeedMessage, MatchState } from './format.ts';

/** More than a session keeps, so that no game is shown twice after a reconnection. */
const REMEMBERED_RESULTS = 2000;
const STOPPED = 'the server has stopped';

/** Makes a session follow a feed. Throws a `CommandError` where the feed breaks a game's rules. */
export class Mirror {
  private readonly open = new Map<number, Match>();
  private readonly finished = new Set<number>();
  private run: string | undefined;
  private seen = { notice: 0, score: 0, standings: false };

  constructor(private readonly session: Session) {}

  apply(message: FeedMessage): void {
    const { session } = this;
    switch (message.type) {
      case 'hello':
        this.greet(message.run, new Set(message.keys));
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
        this.follow(message);
        break;
      case 'gone':
        this.drop(message.key);
        break;
      case 'notice':
      case 'score':
        if (message.number <= this.seen[message.type]) break;
        this.seen[message.type] = message.number;
        if (message.type === 'notice') session.notices.add(message.text);
        else session.scorecards.add(message.scorecard);
        break;
      case 'tournament':
        session.tournament.setSource(() => message.view);
        if (message.view.phase !== 'finished' || this.seen.standings) break;
        this.seen.standings = true;
        session.tournament.finish(message.view);
        break;
      case 'end':
        if (message.failure) session.notices.add(`the watched command failed: ${message.failure}`);
        for (const match of this.open.values()) match.finish({ winner: null, reason: STOPPED });
        session.status.update({ text: STOPPED });
        session.lifetime.end();
    }
  }

  /** Another run is a new process at the same address, which counts from the start. */
  private greet(run: string, present: ReadonlySet<number>): void {
    const isSameRun = run === this.run;
    for (const key of this.open.keys()) if (!isSameRun || !present.has(key)) this.drop(key);
    if (isSameRun) return;
    this.run = run;
    this.finished.clear();
    this.seen = { notice: 0, score: 0, standings: false };
    this.session.tournament.setSource(undefined);
  }

  private drop(key: number): void {
    const match = this.open.get(key);
    this.open.delete(key);
    if (match) this.session.matches.remove(match);
  }

  private follow(state: MatchState): void {
    if (this.finished.has(state.key)) return;
    let match = this.open.get(state.key);
    if (!match) {
      match = new Match(state);
      this.open.set(state.key, match);
      this.session.matches.add(match);
    }
    catchUp(match, state);
    if (!match.result) return;
    this.open.delete(state.key);
    const [oldest = 0] = this.finished.add(state.key);
    if (this.finished.size > REMEMBERED_RESULTS) this.finished.delete(oldest);
  }
}

function catchUp(match: Match, state: MatchState): void {
  const { label, startInMs, plies } = state;
  match.describe({ label, startBy: startInMs === undefined ? undefined : Date.now() + startInMs });
  if (match.status === 'waiting' && state.status !== 'waiting') match.begin(state.players);
  const parting = match.plies.findIndex(({ move }, ply) => move !== plies[ply]?.move);
  if (parting >= 0) match.undo(parting);
  for (const { move, by, clockMs } of plies.slice(match.plies.length)) {
    const played = match.play(move, by, clockMs);
    if (!played.ok) throw new CommandError(`move ${match.plies.length + 1} of ${match.id}: ${played.reason}`);
  }
  for (const seat of SEATS) {
    const clock = state.clocks[seat];
    const standing = clock && { leftMs: clock.leftMs, fullMs: clock.fullMs };
    match.setClock(seat, standing && clock.running ? started(standing) : standing);
  }
  match.log.length = 0;
  for (const line of state.log) match.addLogLine(line);
  if (state.cheat) match.accuse(state.cheat);
  if (state.result) match.finish(state.result);
}
