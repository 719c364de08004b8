import type { IncomingMessage } from 'node:http';
import * as z from 'zod/mini';
import { sleepUnlessAborted } from '../../common/abort.ts';
import { BoundedMap } from '../../common/bounded-map.ts';
import { parseJson } from '../../common/json.ts';
import { fail, OK, ok, type Result, withContext } from '../../common/result.ts';
import { SEATS } from '../../games/rules.ts';
import { started } from '../../match/clock.ts';
import { Match } from '../../match/match.ts';
import { eventParser, isEventStream, STREAM_TYPE } from '../event-stream.ts';
import { sendAndRead } from '../http-client.ts';
import {
  FEED_VERSION,
  type FeedMatch,
  type FeedMessage,
  type FeedSession,
  feedMessageSchema,
} from './format.ts';
import { hintedFeedUrl } from './watch-hint.ts';

const DEFAULT_RETRY_MS = 3000;
const MAX_RETRY_MS = 60_000;
/** A feed sends a comment every 15 s, so a longer silence means that the connection is dead. */
const SILENCE_TIMEOUT_MS = 60_000;
/** Far more than any message has. An unfinished one is kept in memory, so there must be a limit. */
const MAX_MESSAGE_MB = 16;

interface FeedListener {
  onMessage(data: string): void;
  /** A message is past the limit. The listener must abort the signal. */
  onTooLong(): void;
  /** The stream has ended or did not open. There is a status if the server responded with something else. */
  onLost(status: number | undefined): void;
}

/** Reads the feed at an address, or of the server at that address, and reconnects until the signal aborts. */
async function followFeed(url: string, listener: FeedListener, signal: AbortSignal): Promise<void> {
  let retryMs = DEFAULT_RETRY_MS;
  const onRetry = (ms: number) => {
    retryMs = Math.min(ms, MAX_RETRY_MS);
  };
  do {
    const response = await findFeed(url, signal);
    const isFeed = response && isEventStream(response);
    if (isFeed) await readToEnd(response, limitedParser(listener, onRetry, signal));
    response?.destroy();
    if (!signal.aborted) listener.onLost(isFeed ? undefined : response?.statusCode);
  } while (await sleepUnlessAborted(retryMs, signal));
}

function limitedParser(listener: FeedListener, onRetry: (ms: number) => void, signal: AbortSignal) {
  let bytesSinceMessage = 0;
  const onMessage = (data: string) => {
    bytesSinceMessage = 0;
    if (!signal.aborted) listener.onMessage(data);
  };
  const parse = eventParser({ onMessage, onRetry });
  return (chunk: Buffer): void => {
    bytesSinceMessage += chunk.length;
    if (bytesSinceMessage > MAX_MESSAGE_MB * 2 ** 20) listener.onTooLong();
    else parse(chunk);
  };
}

async function findFeed(url: string, signal: AbortSignal): Promise<IncomingMessage | undefined> {
  const response = await get(url, signal);
  const hinted = response && !isEventStream(response) && hintedFeedUrl(url, response.headers);
  if (!hinted) return response;
  response.destroy();
  return get(hinted, signal);
}

async function get(url: string, signal: AbortSignal): Promise<IncomingMessage | undefined> {
  const sent = await sendAndRead(url, { headers: { accept: STREAM_TYPE }, signal }, async (each) => ok(each));
  return sent.ok ? sent.value : undefined;
}

function readToEnd(response: IncomingMessage, onData: (chunk: Buffer) => void): Promise<void> {
  response.setTimeout(SILENCE_TIMEOUT_MS, () => response.destroy());
  return new Promise((resolve) => response.on('data', onData).on('close', resolve));
}

/** More than a session keeps, so that no game is shown twice after a reconnection. */
const REMEMBERED_RESULTS = 2000;
const STOPPED = 'the server has stopped';

/** Applies a feed's messages to a local session, which becomes a copy of the watched one. */
class FeedReceiver {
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

const HELLO_TIMEOUT_MS = 10_000;
const ADVICE = 'give an address that the server printed';

const envelopeSchema = z.object({ type: z.string(), version: z.optional(z.unknown()) });
const KNOWN_TYPES: ReadonlySet<string> = new Set(
  feedMessageSchema.def.options.flatMap((option) => option.shape.type.def.values),
);

/** The value is undefined for a type of message that a later release has added. */
function readMessage(text: string, isFirst: boolean): Result<FeedMessage | undefined> {
  const json = parseJson(text);
  if (json === undefined) return fail('it sent something other than JSON');
  const { type, version } = envelopeSchema.safeParse(json).data ?? {};
  if (isFirst && type !== 'hello') return fail(`it is not a tableflip feed: ${ADVICE}`);
  if (type === 'hello' && typeof version === 'number' && version > FEED_VERSION)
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

    const onMessage = (data: string) => {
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

    const onLost = (status: number | undefined) => {
      if (session.lifetime.isOver) stop();
      else if (status === 503) giveUp('it has too many spectators');
      else if (status !== undefined) giveUp(`it is not a tableflip feed: ${ADVICE}`);
      else if (contact === 'never') giveUp(`no feed answers there: ${ADVICE}`);
      else if (contact === 'live') {
        contact = 'lost';
        session.status.update({ text: 'reconnecting' });
        session.notices.add(`lost ${url}; trying again until it is back`);
      }
    };
    const onTooLong = () => giveUp(`it sent a message of over ${MAX_MESSAGE_MB} MB`);
    void followFeed(url, { onMessage, onTooLong, onLost }, abortController.signal);
  });
}
