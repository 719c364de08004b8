import { ok } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import { abandoned } from '../../../match/causes.ts';
import type { Match } from '../../../match/match.ts';
import { SeatController, TAKE_OVER_MODES } from '../../../match/seat-controller.ts';
import { type HttpBody, jsonBody } from '../../http-client.ts';
import { BattleClient, type BattleSeatOptions, type BattleSession } from '../client/battle-client.ts';
import type { BattleAddress, RelayedRequest } from '../client/battle-stream.ts';
import type { BattleValidator } from '../client/battle-validator.ts';
import { TeamConduct } from '../conduct.ts';
import { OUT_OF_TIME, SECOND_START, type TeamFault } from '../faults.ts';
import { httpFailure, type RouteContext } from '../http-server.ts';
import type { Dialect } from '../names.ts';
import { moveReceipt, START_DEADLINE_MS } from '../protocol.ts';
import type { TeamPost } from '../team-post.ts';
import { BotPostFilter } from './bot-post-filter.ts';
import { type RelayedResponse, StreamCopier } from './forwarder.ts';

/** After the end, posts that are on their way get this long. */
const CLOSE_DELAY_MS = 5000;
/** After the end, a stream that neither side closes is kept for this long, which is past any start deadline. */
const MAX_LINGER_MS = 2 * START_DEADLINE_MS;

export interface RelayOptions extends BattleSeatOptions {
  readonly startDeadlineMs?: number;
  readonly stallMs?: number;
}

/** One battle between the Arena and a bot. The relay opens the Arena's stream, and copies its bytes to the bot. */
export class RelayedBattle {
  readonly match: Match;
  readonly conduct: TeamConduct;
  readonly dialect: Dialect;
  private readonly client: BattleClient;
  private validator: BattleValidator | undefined;
  private postFilter: BotPostFilter | undefined;
  /** The copier of the bot's first stream, which is the one that the relay reads too. */
  private firstCopier: StreamCopier | undefined;
  private readonly copiers = new Set<StreamCopier>();
  /** Runs until the start deadline at first, and until the streams are closed after the end. */
  private timer: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly session: BattleSession,
    address: BattleAddress,
    private readonly options: RelayOptions & { readonly dialect: Dialect },
    private readonly onClose: () => void,
  ) {
    const { startDeadlineMs = START_DEADLINE_MS } = options;
    this.dialect = options.dialect;
    this.conduct = new TeamConduct(address.id);
    this.client = new BattleClient(address, { ...options, name: 'Bot', source: 'relay' });
    this.match = this.client.match;
    this.match.describe({ startBy: Date.now() + startDeadlineMs });
    this.timer = setTimeout(() => this.match.finish(abandoned('the bot never started it')), startDeadlineMs);
    this.match.subscribe(({ type }) => {
      if (type !== 'result') return;
      if (this.client.failure) session.notices.add(this.client.failure.reason);
      this.closeSoon();
    });
  }

  /** How the bot forfeited, as far as the relay could see. */
  get fault(): TeamFault | undefined {
    return this.validator?.fault;
  }

  get isStarted(): boolean {
    return this.firstCopier !== undefined || this.match.result !== undefined;
  }

  /** Whether a person or the engine has the seat of this unfinished battle. */
  get isTakenOver(): boolean {
    return !this.match.result && (this.postFilter?.controller.mode ?? 'bot') !== 'bot';
  }

  /** Opens the Arena's stream with the bot's request. `onFound` is called if the Arena gives one, before any event. */
  async start(context: RouteContext, request: RelayedRequest, onFound: () => void): Promise<RelayedResponse> {
    const copier = this.addCopier(context);
    this.firstCopier = copier;
    clearTimeout(this.timer);
    const opened = await this.client.open(request, {
      onOpen(headers) {
        onFound();
        copier.onOpen(headers);
      },
      onBytes: (chunk) => copier.onBytes(chunk),
      onEnd: (wasCut) => copier.onEnd(wasCut),
    });
    if (opened.ok) this.addSeat(opened.value);
    else this.match.finish(abandoned(opened.reason));
    if (!opened.ok) copier.onEnd();
    // Once the bot's stream has begun, it is too late to respond with an error.
    if (opened.ok || copier.hasBegun) return ok('stream');
    return opened.response ? ok(opened.response) : httpFailure(502, opened.reason);
  }

  /** Call it when the bot asks for the stream again. The Arena decides what that costs. */
  onSecondStart(context: RouteContext): StreamCopier {
    const { match, validator } = this;
    const hasBegun = match.plies.length > 0 || match.cheat || validator?.seat === 'second';
    if (validator && !match.result && hasBegun) {
      validator.fault ??= SECOND_START;
      match.addLogLine({ from: 'Bot', text: `GET ${context.req.path}`, problem: SECOND_START.why });
    }
    return this.addCopier(context);
  }

  /** Handles the bot's post. One that is held gets the response that the Arena would give, so the bot carries on. */
  async play({ action }: TeamPost, body: HttpBody, request: RelayedRequest): Promise<RelayedResponse> {
    const { client, match, postFilter } = this;
    if (postFilter && !match.result && !postFilter.admit({ action, body })) {
      const receipt = jsonBody(moveReceipt(Math.round(match.timeLeft(postFilter.controller.seat) ?? 0)));
      return ok({ status: 200, headers: { 'content-type': receipt.type }, ...receipt });
    }
    if (!match.result) this.conduct.onPostAccepted();
    const response = await client.post(action, 'bot', body, request);
    return response.ok ? response : httpFailure(502, `the Arena did not answer: ${response.reason}`);
  }

  close(): void {
    this.isClosed = true;
    this.client.close();
    this.onClose();
    clearTimeout(this.timer);
    this.postFilter?.close();
    this.firstCopier?.onEnd();
    this.firstCopier = undefined;
  }

  private addCopier(context: RouteContext): StreamCopier {
    const copier = new StreamCopier(context, (wasByBot) => {
      this.copiers.delete(copier);
      if (this.match.result) this.closeSoon();
      else if (wasByBot && this.copiers.size === 0) {
        this.conduct.onStreamClosed();
        this.postFilter?.onStreamClosed();
      }
    });
    this.copiers.add(copier);
    this.conduct.onStreamOpened();
    this.postFilter?.onStreamOpened();
    return copier;
  }

  private addSeat(validator: BattleValidator): void {
    const { match, client, options } = this;
    const controller = SeatController.forPerson(match, validator.seat, client.sink, options, TAKE_OVER_MODES);
    this.validator = validator;
    this.postFilter = new BotPostFilter(controller, {
      hasMoved: () => validator.isAwaitingEcho,
      release: ({ action, body }) => void client.post(action, 'bot', body),
      notify: (text) => this.notify(text),
    });
    this.session.seats.add(controller);
    const unsubscribe = match.subscribe(() => {
      if (!validator.fault) return;
      unsubscribe();
      const { why } = validator.fault;
      const cause = validator.fault === OUT_OF_TIME ? this.conduct.causeOfSilence(match) : undefined;
      if (controller.mode === 'bot') this.notify(cause ? `${why}: ${cause}` : why);
    });
  }

  private closeSoon(): void {
    clearTimeout(this.timer);
    if (this.isClosed) return;
    this.timer = setTimeout(
      () => this.close(),
      this.copiers.size > 0 ? MAX_LINGER_MS : CLOSE_DELAY_MS,
    ).unref();
  }

  private notify(text: string): void {
    const { game, id } = this.client.address;
    this.session.notices.add(`${GAMES[game].title} battle ${id}: the bot ${text}`);
  }
}
