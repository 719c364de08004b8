import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { parseJson } from '../../common/json.ts';
import { Observable } from '../../common/observable.ts';
import { ok } from '../../common/result.ts';
import { capitalise } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { otherSeat } from '../../games/rules.ts';
import { endingOf, endingText, helpText } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import { Review } from '../../review/review.ts';
import type { Session } from '../../session/session.ts';
import { PAGE_VERSION, type PageMessage, type SeatAnswer } from '../feed/page-format.ts';
import { openEventStream } from '../feed/responses.ts';
import { rateLimiter } from '../feed/server.ts';
import { clockState } from '../feed/spectators.ts';
import { mediaType, readBodyBytes, STREAM_TYPE } from '../http-client.ts';
import { pageClocks, pageGame, reviewedGame } from '../page/data.ts';
import { pageDocument, pageJson } from '../page/html.ts';
import { sendDocument, withGzip } from '../page/site.ts';
import {
  actionSchema,
  cleanName,
  FRIEND_VERSION,
  SEAT_HEARTBEAT_MS,
  SEAT_SILENCE_MS,
  type SeatMessage,
} from './format.ts';
import { tableTexts } from './presenter.ts';
import type { FriendTable } from './table.ts';

export const INVITE_PATH = '/j/';
/** Requests with the right token and with wrong ones are counted apart, so that nobody can crowd the guest out. */
export const SEAT_LIMITS = { bodyBytes: 1024, burst: 400, requestsPerSecond: 50, silenceMs: SEAT_SILENCE_MS };
/** About 130 bits. With it, an invite on a home network still makes a QR code that fits 24 rows. */
const TOKEN_LENGTH = 22;

const WRONG: SeatAnswer = {
  refusal: 'wrong',
  error: 'this invite is wrong, or its game is over: ask your friend for a new link',
};
const USED: SeatAnswer = {
  refusal: 'used',
  error: 'this invite is in use on another device: close it there, and try again in a few seconds',
};
const WRONG_HTML = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="dark light"><title>tableflip</title><h1>No game here</h1><p>${capitalise(WRONG.error ?? '')}.</p></html>`;
const WRONG_DOCUMENT = withGzip(ok({ html: WRONG_HTML, policy: "default-src 'none'" }));

/** It has only letters and digits, which every chat program takes as part of a link. */
export const newToken = (): string =>
  randomBytes(48).toString('base64').replaceAll(/\W/g, '').slice(0, TOKEN_LENGTH);

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * The Host header proves nothing, since a tunnel changes it. Our page repeats its origin in a header instead, which a
 * browser lets another site's page send only with a permission that is never given.
 */
const isFromOtherSite = ({ headers }: IncomingMessage): boolean =>
  ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site'])) ||
  (headers.origin !== undefined && headers.origin !== headers['tableflip-origin']);

function answer(response: ServerResponse, status: number, body: SeatAnswer): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

interface GuestStream {
  /** Chosen by the guest. The same device may replace its own stream, which it may know to be dead before we do. */
  readonly device: string;
  readonly isBrowser: boolean;
  readonly response: ServerResponse;
  readonly silence: NodeJS.Timeout;
}

/** Serves an invite's address: the page, the guest's event stream and their actions. It emits after each update. */
export class SeatServer extends Observable {
  private guest: GuestStream | undefined;
  /** The page has no engine, so the host reviews a finished game for it. */
  private review: { readonly work: Review; readonly stop: AbortController } | undefined;
  private document: ReturnType<typeof withGzip> | undefined;
  private readonly isWithinRate: Record<'right' | 'wrong', () => boolean>;

  constructor(
    private readonly session: Session,
    private readonly table: FriendTable,
    private readonly token: string,
    private readonly limits = SEAT_LIMITS,
  ) {
    super();
    const limiter = () => rateLimiter(limits.burst, limits.requestsPerSecond);
    this.isWithinRate = { right: limiter(), wrong: limiter() };
    const unsubscribe = table.subscribe(() => this.update());
    const heartbeat = setInterval(() => this.sendState(), SEAT_HEARTBEAT_MS);
    session.lifetime.onStop(() => {
      unsubscribe();
      clearInterval(heartbeat);
      this.review?.stop.abort();
      // Without the last message, the guest waits for the host to go on with the game.
      this.release(table.match?.result !== undefined);
    });
  }

  get isConnected(): boolean {
    return this.guest !== undefined;
  }

  get isReviewing(): boolean {
    const work = this.review?.work;
    return work !== undefined && !work.isComplete && !work.failure;
  }

  /** Answers a request for an invite, right or wrong. Returns false for any other address. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const [, path = '', query] = /^([^?]*)\??(.*)$/.exec(request.url ?? '') ?? [];
    if (!path.startsWith(INVITE_PATH)) return false;
    const token = path.slice(INVITE_PATH.length).replace(/\/$/, '');
    const isRight = timingSafeEqual(digestOf(token), digestOf(this.token));
    const isPage = request.method === 'GET' && !request.headers.accept?.includes(STREAM_TYPE);
    const parameters = new URLSearchParams(query);

    if (!this.isWithinRate[isRight ? 'right' : 'wrong']())
      answer(response, 429, { error: 'there are too many requests: try again in a moment' });
    else if (this.session.lifetime.isClosed) response.destroy();
    else if (!isRight && isPage) sendDocument(request, response, WRONG_DOCUMENT, 404);
    else if (!isRight) answer(response, 404, WRONG);
    else if (isPage) this.sendPage(request, response);
    else if (isFromOtherSite(request))
      answer(response, 403, { error: "another site's page cannot act here" });
    else if (this.guest && this.guest.device !== parameters.get('device')) answer(response, 409, USED);
    else if (request.method === 'GET') this.seat(response, parameters);
    else if (request.method === 'POST') void this.act(request, response, parameters);
    else answer(response, 405, { error: 'an invite takes GET and POST' });
    return true;
  }

  /** The page takes no seat by itself, so neither does a chat program that fetches a preview of it. */
  private sendPage(request: IncomingMessage, response: ServerResponse): void {
    this.document ??= withGzip(pageDocument({ isInvite: true }));
    sendDocument(request, response, this.document);
  }

  private seat(response: ServerResponse, parameters: URLSearchParams): void {
    const device = parameters.get('device');
    if (!device) {
      answer(response, 400, { error: 'the stream needs a device' });
      return;
    }
    this.release(true);
    const silence = setTimeout(() => response.destroy(), this.limits.silenceMs);
    this.guest = { device, isBrowser: parameters.has('page'), response, silence };
    response.on('close', () => {
      clearTimeout(silence);
      if (this.guest?.response !== response) return;
      this.guest = undefined;
      this.emit();
    });
    openEventStream(response);
    this.table.seatGuest(cleanName(parameters.get('name') ?? '') || 'Guest');
    this.update();
  }

  private async act(request: IncomingMessage, response: ServerResponse, parameters: URLSearchParams) {
    const { bodyBytes } = this.limits;
    if (mediaType(request.headers['content-type']) !== 'application/json')
      return answer(response, 415, { error: 'an action must be application/json' });
    const body = await readBodyBytes(request, bodyBytes);
    if (!body.ok) return;
    if (body.value === 'too-large')
      return answer(response, 413, { error: `an action has at most ${bodyBytes} bytes` });
    const action = actionSchema.safeParse(parseJson(body.value.toString())).data;
    if (!action) return answer(response, 400, { error: 'that is no action' });

    const { table, guest } = this;
    const { host, game } = table.series;
    const invitation = `${host.name} invites you to ${GAMES[game].title}`;
    if (guest?.device !== parameters.get('device'))
      return action.type === 'here'
        ? answer(response, 200, { invitation })
        : answer(response, 409, { error: 'you are not connected just now' });
    guest.silence.refresh();
    const acted = table.act(otherSeat(table.hostSeat), action);
    return acted.ok ? answer(response, 200, { invitation }) : answer(response, 422, { error: acted.reason });
  }

  private release(isForGood: boolean): void {
    const end: PageMessage = { type: 'end', stepMs: 0, patches: [] };
    this.sendState();
    this.guest?.response.end(isForGood ? `data: ${JSON.stringify(end)}\n\n` : '');
    this.guest = undefined;
  }

  private update(): void {
    const { match } = this.table;
    if (this.review?.work.match !== match) {
      this.review?.stop.abort();
      this.review = undefined;
    }
    if (match?.result && match.plies.length > 0 && this.guest?.isBrowser && !this.review) {
      const [work, stop] = [new Review(match), new AbortController()];
      this.review = { work, stop };
      void work.run(this.session.pool, stop.signal).then(() => stop.signal.aborted || this.update());
    }
    this.sendState();
    this.emit();
  }

  /** Each message has the whole state, so one that a slow guest misses is made up for by the next. */
  private sendState(): void {
    const [{ guest }, { match }] = [this, this.table];
    if (!guest || !match || guest.response.writableNeedDrain) return;
    guest.response.write(
      `data: ${pageJson(guest.isBrowser ? this.forPage(match) : this.forTerminal(match))}\n\n`,
    );
  }

  private forTerminal({ setup, label, players, plies, clocks, result }: Match): SeatMessage {
    const times = { first: clockState(clocks.first), second: clockState(clocks.second) };
    const game = { ...setup, label, players, plies, clocks: times, result };
    return { type: 'state', version: FRIEND_VERSION, table: this.table.state, game };
  }

  private forPage(match: Match): PageMessage {
    const { state } = this.table;
    const { seat, number, offer } = state;
    const { players, result, traits, plies } = match;
    const review = this.review?.work;
    const plain = review?.isComplete ? reviewedGame(review) : pageGame(match);
    const ending = endingOf({ players, result, traits }, seat);
    const { question, request, help, score } = tableTexts(match, state, seat);
    const notes = [
      request,
      help,
      result && helpText(result, players),
      this.isReviewing && 'The review is on its way',
    ];
    const game = {
      ...plain,
      clocks: pageClocks(match, plies.length),
      ending: plain.ending && ending && { ...plain.ending, text: endingText(ending) },
    };
    const data = {
      title: `${GAMES[match.game].title} with ${players[otherSeat(seat)]}`,
      status: score,
      games: { [number]: game },
      featured: number,
      seat: { seat, match: match.id, offer, question, notes: notes.flatMap((text) => text || []) },
    };
    return { type: 'all', version: PAGE_VERSION, now: performance.now(), data };
  }
}
