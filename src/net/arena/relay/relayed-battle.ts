import type { ServerResponse } from 'node:http';
import { OK, ok, type Result } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Match } from '../../../match/match.ts';
import { type Mode, SeatController } from '../../../match/seat-controller.ts';
import { BattleClient } from '../client/battle-client.ts';
import type { BattleAddress, StartFailure } from '../client/battle-stream.ts';
import type { BattleValidator } from '../client/battle-validator.ts';
import type { BattleSeatOptions, BattleSession } from '../client/join.ts';
import { type HttpResponse, jsonBody } from '../http-client.ts';
import { ALREADY_ENDED, type HttpFailure, httpFailure, type RequestBody } from '../http-server.ts';
import type { Dialect } from '../names.ts';
import { moveReceipt, readAction, START_DEADLINE_MS } from '../protocol.ts';
import { BotPostFilter } from './bot-post-filter.ts';

const MODES: readonly Mode[] = ['bot', 'manual', 'assist', 'auto'];
/** The streams stay open this long after the end, so that the bot receives the Arena's last event. */
const CLOSE_DELAY_MS = 5000;

export interface RelayOptions extends BattleSeatOptions {
  readonly startDeadlineMs?: number;
}

/** One battle between the Arena and a bot. The relay opens the Arena's stream, and copies its bytes to the bot. */
export class RelayedBattle {
  readonly match: Match;
  private readonly client: BattleClient;
  private postFilter: BotPostFilter | undefined;
  private botStream: ServerResponse | undefined;
  private openBotStream: (() => ServerResponse) | undefined;
  /** Runs until the start deadline at first, and until the streams are closed after the end. */
  private timer: NodeJS.Timeout;

  constructor(
    private readonly session: BattleSession,
    address: BattleAddress,
    private readonly options: RelayOptions & { readonly dialect: Dialect },
    private readonly onClose: () => void,
  ) {
    const { startDeadlineMs = START_DEADLINE_MS } = options;
    const rawStream = {
      onBytes: (chunk: Buffer) => this.forwardToBot(chunk),
      onEnd: () => this.botStream?.end(),
    };
    this.client = new BattleClient(address, { ...options, name: 'Bot', source: 'relay', rawStream });
    this.match = this.client.match;
    this.match.describe({ startBy: Date.now() + startDeadlineMs });
    this.timer = setTimeout(() => this.abandon('the bot never started it'), startDeadlineMs);
    session.matches.add(this.match);
    this.match.subscribe(({ type }) => type === 'result' && this.closeSoon());
  }

  /** Opens the Arena's stream. `openBotStream` is called when its first bytes arrive. */
  async start(openBotStream: () => ServerResponse): Promise<Result<void, HttpFailure & StartFailure>> {
    if (this.match.result) return ALREADY_ENDED;
    if (this.openBotStream) {
      this.notify('opened the stream a second time, which was refused: on the Arena itself that forfeits');
      return httpFailure(409, 'game already started');
    }
    this.openBotStream = openBotStream;
    clearTimeout(this.timer);
    const opened = await this.client.open();
    if (opened.ok) this.addSeat(opened.value);
    else this.abandon(opened.reason);
    // Once the bot's stream has begun, it is too late to respond with an error.
    return opened.ok || this.botStream ? OK : { ...opened, status: 502 };
  }

  /** Handles the bot's post. One that is held gets the response that the Arena would give, so the bot carries on. */
  async play(body: RequestBody): Promise<Result<Omit<HttpResponse, 'headers'>, HttpFailure>> {
    const { client, match, postFilter } = this;
    const action = readAction(client.address.game, body.fields);
    if (postFilter && !match.result && !postFilter.admit({ action, body })) {
      const clockMs = Math.round(match.timeLeft(postFilter.controller.seat) ?? 0);
      return ok({ status: 200, ...jsonBody(moveReceipt(clockMs)) });
    }
    const response = await client.post(action, 'bot', body);
    return response.ok ? response : httpFailure(502, 'the Arena did not answer');
  }

  close(): void {
    this.client.close();
    this.onClose();
    clearTimeout(this.timer);
    this.postFilter?.close();
    this.botStream?.end();
  }

  private addSeat(validator: BattleValidator): void {
    const { match, client } = this;
    const controller = SeatController.forPerson(match, validator.seat, client.sink, this.options, MODES);
    this.postFilter = new BotPostFilter(controller, {
      hasMoved: () => validator.isAwaitingEcho,
      release: ({ action, body }) => void client.post(action, 'bot', body),
      notify: (text) => this.notify(text),
    });
    this.session.seats.add(controller);
    const unsubscribe = match.subscribe(() => {
      if (!validator.fault) return;
      unsubscribe();
      if (controller.mode === 'bot') this.notify(validator.fault.why);
    });
  }

  private forwardToBot(chunk: Buffer): void {
    this.botStream ??= this.openBotStream?.().on(
      'close',
      () => this.botStream?.writableEnded || this.postFilter?.onStreamClosed(),
    );
    if (!this.botStream?.writableEnded) this.botStream?.write(chunk);
  }

  private abandon(reason: string): void {
    this.match.finish({ winner: null, reason });
  }

  private closeSoon(): void {
    if (this.client.failure) this.session.notices.add(this.client.failure.reason);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.close(), CLOSE_DELAY_MS).unref();
  }

  private notify(text: string): void {
    const { game, id } = this.client.address;
    this.session.notices.add(`${GAMES[game].title} battle ${id}: the bot ${text}`);
  }
}
