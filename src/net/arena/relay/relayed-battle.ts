import type { ServerResponse } from 'node:http';
import { errorMessage } from '../../../common/errors.ts';
import { GAMES } from '../../../games/games.ts';
import type { Match } from '../../../match/match.ts';
import { type Mode, SeatController } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import { type BattleAddress, BattleClient } from '../client/battle-client.ts';
import type { PlayerOptions } from '../client/join.ts';
import type { Witness } from '../client/witness.ts';
import { alreadyEnded, type Body, refusal } from '../http.ts';
import type { Dialect } from '../names.ts';
import { readAction, receipt, START_DEADLINE_MS } from '../protocol.ts';
import { type Answer, jsonPayload } from '../requests.ts';
import { BotSeat } from './bot-seat.ts';

const MODES: readonly Mode[] = ['bot', 'manual', 'assist', 'auto'];
/** After the end, the stream is kept this long, so that the bot hears the Arena's last word. */
const LINGER_MS = 5000;

export interface RelayOptions extends PlayerOptions {
  readonly startDeadlineMs?: number;
}

/** One battle between the Arena and a bot. It has one stream upstream, whose bytes the bot gets as they come. */
export class RelayedBattle {
  readonly match: Match;
  private readonly client: BattleClient;
  private seat: BotSeat | undefined;
  private botStream: ServerResponse | undefined;
  private openBotStream: (() => ServerResponse) | undefined;
  /** The start deadline, and after the end the linger. */
  private timer: NodeJS.Timeout;

  constructor(
    private readonly session: Session,
    address: BattleAddress,
    private readonly options: RelayOptions & { readonly dialect: Dialect },
    private readonly onClose: () => void,
  ) {
    const { startDeadlineMs = START_DEADLINE_MS } = options;
    const tap = { bytes: (chunk: Buffer) => this.pass(chunk), end: () => this.botStream?.end() };
    this.client = new BattleClient(address, { ...options, name: 'Bot', source: 'relay', tap });
    this.match = this.client.match;
    this.match.describe({ startBy: Date.now() + startDeadlineMs });
    this.timer = setTimeout(() => this.abandon('the bot never started it'), startDeadlineMs);
    session.matches.add(this.match);
    this.match.subscribe(({ type }) => type === 'result' && this.linger());
  }

  /** Opens the stream upstream. Throws what `BattleClient.open` does, unless the bot's stream has begun. */
  async start(openBotStream: () => ServerResponse): Promise<void> {
    if (this.match.result) throw alreadyEnded();
    if (this.openBotStream) {
      this.tell('opened the stream a second time, which was refused: on the Arena itself that forfeits');
      throw refusal(409, 'game already started');
    }
    this.openBotStream = openBotStream;
    clearTimeout(this.timer);
    try {
      this.seatBot(await this.client.open());
    } catch (error) {
      this.abandon(errorMessage(error));
      if (!this.botStream) throw error;
    }
  }

  /** A held post is answered as the Arena would, so that the bot carries on. */
  async play(body: Body): Promise<Omit<Answer, 'headers'>> {
    const { client, match, seat } = this;
    const action = readAction(client.address.game, body.fields);
    if (seat && !match.result && !seat.admit({ action, payload: body }))
      return { status: 200, ...jsonPayload(receipt(Math.round(match.timeLeft(seat.pilot.seat) ?? 0))) };
    const answer = await client.post(action, 'bot', body);
    if (!answer) throw refusal(502, 'the Arena did not answer');
    return answer;
  }

  close(): void {
    this.client.close();
    this.onClose();
    clearTimeout(this.timer);
    this.seat?.close();
    this.botStream?.end();
  }

  private seatBot(witness: Witness): void {
    const { match, client } = this;
    const pilot = SeatController.forPerson(match, witness.seat, client.link, this.options, MODES);
    this.seat = new BotSeat(pilot, {
      hasMoved: () => witness.awaitsEcho,
      release: ({ action, payload }) => void client.post(action, 'bot', payload),
      tell: (text) => this.tell(text),
    });
    this.session.seats.add(pilot);
    const unsubscribe = match.subscribe(() => {
      if (!witness.fault) return;
      unsubscribe();
      if (pilot.mode === 'bot') this.tell(witness.fault.why);
    });
  }

  private pass(chunk: Buffer): void {
    this.botStream ??= this.openBotStream?.().on(
      'close',
      () => this.botStream?.writableEnded || this.seat?.left(),
    );
    if (!this.botStream?.writableEnded) this.botStream?.write(chunk);
  }

  private abandon(reason: string): void {
    this.match.finish({ winner: null, reason });
  }

  private linger(): void {
    if (this.client.failure) this.session.notices.add(this.client.failure.reason);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.close(), LINGER_MS).unref();
  }

  private tell(text: string): void {
    const { game, id } = this.client.address;
    this.session.notices.add(`${GAMES[game].title} battle ${id}: the bot ${text}`);
  }
}
