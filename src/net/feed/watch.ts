import * as z from 'zod/mini';
import { BoundedMap } from '../../common/bounded-map.ts';
import { parseJson } from '../../common/json.ts';
import { fail, OK, ok, type Result, withContext } from '../../common/result.ts';
import { keepAsWritten } from '../../common/text.ts';
import { checkSetup } from '../../games/games.ts';
import { SEATS } from '../../games/rules.ts';
import { abandoned } from '../../match/causes.ts';
import { started } from '../../match/clock.ts';
import { readCheat, readResult, readSetup } from '../../match/legacy.ts';
import { Match } from '../../match/match.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { readEvents } from '../event-stream.ts';
import { requestStream, STREAM_TYPE } from '../http-client.ts';
import {
  FEED_VERSION,
  type FeedMatch,
  type FeedMessage,
  type FeedSession,
  feedMessageSchema,
} from './format.ts';
import { hintedFeedUrl } from './watch-hint.ts';

const HELLO_TIMEOUT_MS = 10_000;
/** A feed sends a comment every 15 s, so a longer silence means that the connection is dead. */
const SILENCE_TIMEOUT_MS = 60_000;
/** Far more than any message has. An unfinished one is kept in memory, so there must be a limit. */
const MAX_MESSAGE_MB = 16;
/** More than a session keeps, so that no game is shown twice after a reconnection. */
const REMEMBERED_RESULTS = 2000;
const STOPPED = 'the server has stopped';
const ADVICE = 'give an address that the server printed';
const NOT_A_FEED = `it is not a tableflip feed: ${ADVICE}`;

const envelopeSchema = z.object({ type: z.string(), version: z.optional(z.unknown()) });
const KNOWN_TYPES: ReadonlySet<string> = new Set(
  feedMessageSchema.def.options.flatMap((option) => option.shape.type.def.values),
);

/** The value is undefined for a type of message that a later release has added. */
function readMessage(text: string, isFirst: boolean): Result<FeedMessage | undefined> {
  const json = parseJson(text);
  if (json === undefined) return fail('it sent something other than JSON');
  const { type, version } = envelopeSchema.safeParse(json).data ?? {};
  if (isFirst && type !== 'hello') return fail(NOT_A_FEED);
  // A later hello is for older releases. This one checks the setup of each match itself.
  if (isFirst && typeof version === 'number' && version > FEED_VERSION)
    return fail(`it is version ${version}, and this tableflip reads version ${FEED_VERSION}: upgrade it`);
  if (type !== undefined && !KNOWN_TYPES.has(type)) return ok(undefined);
  const message = feedMessageSchema.safeParse(json);
  if (message.success) return ok(message.data);
  return fail(`a message has a bad ${message.error.issues[0]?.path.join('.') || 'shape'}`);
}

/** Copies the feed into the session until either ends. Resolves at the first message, and reconnects after that. */
export function watchFeed(session: FeedSession, url: string): Promise<Result> {
  const receiver = new FeedReceiver(session);
  const abortController = new AbortController();
  const { signal } = abortController;
  let bytesSinceMessage = 0;
  let contact: 'never' | 'live' | 'lost' = 'never';

  return new Promise((resolve) => {
    const stop = () => {
      clearTimeout(helloTimer);
      abortController.abort();
    };
    const giveUp = (cause: string) => {
      stop();
      const failure = fail(`cannot watch ${url}: ${cause}`);
      if (contact === 'never') resolve(failure);
      else session.lifetime.end(failure);
    };
    const helloTimer = setTimeout(
      () => giveUp(`nothing came in ${HELLO_TIMEOUT_MS / 1000} s: ${ADVICE}`),
      HELLO_TIMEOUT_MS,
    );
    session.lifetime.onClose(stop);

    const connect = async () => {
      bytesSinceMessage = 0;
      const response = await requestFeed(url, signal);
      if (!response.ok || signal.aborted) return undefined;
      if ('stream' in response.value) {
        const { stream } = response.value;
        return stream.setTimeout(SILENCE_TIMEOUT_MS, () => stream.destroy());
      }
      giveUp(response.value.status === 503 ? 'it has too many spectators' : NOT_A_FEED);
    };

    const onBytes = (chunk: Buffer) => {
      bytesSinceMessage += chunk.length;
      if (bytesSinceMessage > MAX_MESSAGE_MB * 2 ** 20)
        giveUp(`it sent a message of over ${MAX_MESSAGE_MB} MB`);
    };

    const onMessage = (data: string) => {
      bytesSinceMessage = 0;
      if (session.lifetime.isOver) return;
      const message = readMessage(data, contact !== 'live');
      if (!message.ok) return giveUp(message.reason);
      const applied = message.value ? receiver.apply(message.value) : OK;
      if (!applied.ok) return giveUp(applied.reason);
      if (session.lifetime.isOver) stop();
      clearTimeout(helloTimer);
      contact = 'live';
      resolve(OK);
    };

    const onEnd = () => {
      if (session.lifetime.isOver) stop();
      else if (contact === 'never') giveUp(`no feed answers there: ${ADVICE}`);
      else if (contact === 'live') {
        contact = 'lost';
        session.status.update({ text: 'reconnecting' });
        session.notices.add(`lost ${url}; trying again until it is back`);
      }
      return true;
    };
    readEvents(url, { connect, onBytes, onMessage, onEnd }, signal);
  });
}

/** Asks for the feed at an address, or for that of the server at the address. */
async function requestFeed(url: string, signal: AbortSignal) {
  const options = { headers: { accept: STREAM_TYPE }, signal };
  const response = await requestStream(url, options);
  const hinted = response.ok && 'headers' in response.value && hintedFeedUrl(url, response.value.headers);
  return hinted ? requestStream(hinted, options) : response;
}

/** A battle's id takes the place of its alias when it ends. */
class WatchedMatch extends Match {
  declare id: string;
}

/** Applies a feed's messages to a local session, which becomes a copy of the watched one. */
class FeedReceiver {
  private readonly open = new Map<number, WatchedMatch>();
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
        this.showStandings(message.view);
        if (message.view.phase !== 'finished' || this.received.standings) break;
        this.received.standings = true;
        session.tournament.finish(message.view);
        break;
      case 'end':
        if (message.failure) session.notices.add(`the watched command failed: ${message.failure}`);
        for (const match of this.open.values()) match.finish(abandoned(STOPPED));
        session.status.update({ text: STOPPED });
        session.lifetime.end();
    }
    return OK;
  }

  private showStandings(view: TournamentView): void {
    const { tournament } = this.session;
    const changesIn = ({ admitted = [], withdrawn = [] }: TournamentView) =>
      admitted.length + withdrawn.length;
    const hasFieldChanged = changesIn(view) !== changesIn(tournament.view ?? view);
    for (const { name } of view.standings) keepAsWritten(name);
    tournament.setSource(() => view);
    if (hasFieldChanged) tournament.invalidate('field');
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
      const start = withContext(`the start of ${state.id}`, checkSetup(state));
      if (!start.ok) return start;
      match = new WatchedMatch(readSetup(state));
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

function updateMatch(match: WatchedMatch, state: FeedMatch): Result {
  const { label, startInMs } = state;
  match.describe({ label, startBy: startInMs === undefined ? undefined : Date.now() + startInMs });
  match.arenaSeat ??= readSetup(state).arenaSeat;
  if (match.status === 'waiting' && state.status !== 'waiting') match.begin(state.players);
  const copied = copyPlay(match, state);
  if (!copied.ok) return copied;
  match.log.length = 0;
  for (const { ply, ...line } of state.log) match.addLogLine(line, ply);
  if (state.cheat) match.accuse(readCheat(state.cheat, match.position));
  match.id = state.id;
  if (state.result) match.finish(readResult(state.result, match));
  return OK;
}

/** Gives a match the moves and clocks of one in another process. It fails at an illegal move. */
export function copyPlay(match: Match, { plies, clocks }: Pick<FeedMatch, 'plies' | 'clocks'>): Result {
  const firstDifference = match.plies.findIndex(({ move }, ply) => move !== plies[ply]?.move);
  if (firstDifference >= 0) match.undo(firstDifference);
  for (const { move, by, clockMs } of plies.slice(match.plies.length)) {
    const played = match.play(move, by, clockMs);
    if (!played.ok) return withContext<void>(`move ${match.plies.length + 1} of ${match.id}`, played);
  }
  for (const seat of SEATS) {
    const clock = clocks[seat];
    const stoppedClock = clock && { leftMs: clock.leftMs, fullMs: clock.fullMs };
    match.setClock(seat, stoppedClock && clock.running ? started(stoppedClock) : stoppedClock);
  }
  return OK;
}
