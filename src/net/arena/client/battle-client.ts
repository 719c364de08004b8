import { setImmediate as nextEventLoopTurn } from 'node:timers/promises';
import * as z from 'zod/mini';
import { sharedAbortController, sleepUnlessAborted } from '../../../common/abort.ts';
import { parseJsonObject } from '../../../common/json.ts';
import { type Failure, fail, ok, type Result } from '../../../common/result.ts';
import { abandoned } from '../../../match/causes.ts';
import type { TimeControl } from '../../../match/clock.ts';
import { Match, type Mover } from '../../../match/match.ts';
import type { MoveSink } from '../../../match/player.ts';
import { SeatController, type SeatOptions } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import {
  type HttpBody,
  type HttpResponse,
  isSuccess,
  jsonBody,
  jsonOf,
  sendRequest,
  statusText,
} from '../../http-client.ts';
import type { Dialect } from '../names.ts';
import {
  ALREADY_ENDED_STATUS,
  type ArenaAction,
  FLIP,
  isFlip,
  quoted,
  readPlayer,
  routeUrl,
  variantOf,
  writeAction,
} from '../protocol.ts';
import {
  type BattleAddress,
  openBattleStream,
  pingArena,
  type RawStreamListener,
  type RelayedRequest,
  type StartFailure,
} from './battle-stream.ts';
import { BattleValidator } from './battle-validator.ts';

/** How long the stream must be quiet before we move. */
interface QuietTimes {
  /** After the greeting (the `youAre` event), when the first move is ours. */
  readonly openingMs: number;
  /** After a move by the Arena. */
  readonly moveMs: number;
}

const DEFAULT_QUIET_TIMES: QuietTimes = { openingMs: 450, moveMs: 200 };
const OPENING_PINGS = 3;
/** The most that a slow Arena adds to one wait. It is less than the 2 s that the clock gains with each move. */
const MAX_LATENCY_MS = 1000;

/**
 * Delays our move until the stream has been quiet for a while. When the Arena cheats by moving out of turn, that
 * move comes just after the previous event, and a move of ours in between would forfeit the battle. The wait runs
 * while the player thinks, and grows with the Arena's latency.
 */
class QuietPeriod {
  private elapsed: Promise<unknown> = Promise.resolve();
  private latencyMs = 0;

  /** The signal ends every wait. */
  constructor(
    private readonly times: QuietTimes,
    private readonly signal: AbortSignal,
  ) {}

  async measureLatency<T>(request: Promise<Result<T>>): Promise<Result<T>> {
    const sentAt = performance.now();
    const response = await request;
    if (response.ok) this.latencyMs = Math.min(MAX_LATENCY_MS, performance.now() - sentAt);
    return response;
  }

  /** A blocked server is quiet too, so this wait is split up by pings that the Arena must answer. */
  startAfterGreeting(ping: () => Promise<Result<unknown>>): void {
    this.elapsed = this.sleepBetweenPings(ping);
  }

  startAfterMove(): void {
    this.elapsed = this.sleep(this.times.moveMs);
  }

  /** Resolves when it is safe to move. */
  async wait(): Promise<void> {
    await this.elapsed;
    // Node runs timers before it reads sockets. If this process stalled, a cheat may still be waiting to be read.
    await nextEventLoopTurn();
  }

  private async sleepBetweenPings(ping: () => Promise<Result<unknown>>): Promise<void> {
    const { openingMs } = this.times;
    for (let count = 0; count < OPENING_PINGS; count++) {
      if (!(await this.sleep(openingMs / OPENING_PINGS))) return;
      if ((await this.measureLatency(ping())).ok) continue;
      // An Arena that does not answer pings gets the whole wait in one piece.
      await this.sleep(openingMs);
      return;
    }
  }

  private sleep(ms: number): Promise<boolean> {
    return sleepUnlessAborted(ms + this.latencyMs, this.signal);
  }
}

const GREETING_TIMEOUT_MS = 10_000;
const PING_TIMEOUT_MS = 3000;
const POST_TIMEOUT_MS = 30_000;
/** How long the Arena has to name the winner of a game that is over by the rules. */
const WINNER_TIMEOUT_MS = 10_000;
/** How long the stream may stay silent after our clock runs out. The original server checks clocks once a minute. */
const SILENCE_TIMEOUT_MS = 120_000;
/** Proxies commonly cut a stream after 55 or 60 s of silence, and the original server sends no keep-alive comments. */
const SAFE_SILENCE_MS = 50_000;

const receiptSchema = z.object({ clock: z.number() });

interface BattleClientOptions {
  /** Our player's name. Default: "You". */
  readonly name?: string;
  /** The match's label. Default: the Arena's address. */
  readonly label?: string;
  readonly source?: Match['source'];
  /** Decides the rule for Quoridor walls. Default: `original`, the stricter one, whose walls every Arena accepts. */
  readonly dialect?: Dialect;
  /** The Arena's time control, which the protocol does not tell. Default: the contest's. */
  readonly clock?: TimeControl | 'off';
  /** The person must spot a cheat for themselves. */
  readonly hidesCheats?: boolean;
  readonly quietTimes?: QuietTimes;
  readonly safeSilenceMs?: number;
}

/** The team's side of one battle: it reads the stream, posts actions and keeps the match. Its owner must close it. */
export class BattleClient {
  readonly match: Match;
  readonly sink: MoveSink;
  /** Why the battle broke off, if it did. It is set before the match finishes. */
  failure: Failure | undefined;
  private readonly abortController = sharedAbortController();
  private readonly quietPeriod: QuietPeriod;
  /** Made when the greeting, which is the `youAre` event, has given us a seat. */
  private validator: BattleValidator | undefined;
  private silenceTimer: NodeJS.Timeout | undefined;
  private lastHeardAt = performance.now();
  private postCount = 0;
  private pendingFlips = 0;

  constructor(
    readonly address: BattleAddress,
    private readonly options: BattleClientOptions = {},
  ) {
    const { arena, game, id } = address;
    const { source = 'arena', dialect = 'original', quietTimes = DEFAULT_QUIET_TIMES } = options;
    const { label = `Arena ${new URL(arena).host}`, hidesCheats } = options;
    this.match = new Match({ id, game, source, label, hidesCheats, variant: variantOf(game, dialect) });
    this.quietPeriod = new QuietPeriod(quietTimes, this.abortController.signal);
    const send = (action: ArenaAction, by: Mover) =>
      void this.post(ok(action), by, jsonBody(writeAction(game, action)));
    this.sink = {
      ready: () => this.quietPeriod.wait(),
      // When someone takes over from a relayed bot, the bot's move for this turn may already have been sent.
      send: (move, by) => this.validator?.isAwaitingEcho || send(move, by),
      msUntilCut: () => this.lastHeardAt + (options.safeSilenceMs ?? SAFE_SILENCE_MS) - performance.now(),
      flip: () => send(FLIP, 'person'),
      // The protocol has no way to resign, but a flip without cause forfeits, and so does any move after a cheat.
      resign: () => {
        if (this.validator) this.validator.isResigning = true;
        const [move = FLIP] = this.match.trueCheat ? this.match.start.legalMoves() : [];
        send(move, 'person');
      },
      resignWarning: hidesCheats
        ? 'You would score no points'
        : 'That flips the table without cause, and scores no points',
    };
  }

  /** Starts the battle. Resolves once the Arena has given us a seat. Only a relay gives the arguments. */
  open(request?: RelayedRequest, raw?: RawStreamListener): Promise<Result<BattleValidator, StartFailure>> {
    const { signal } = this.abortController;
    return new Promise((resolve) => {
      const giveUp = (failure: StartFailure) => {
        this.close();
        resolve(failure);
      };
      const failWithoutSeat = (why: string) =>
        giveUp(fail(`the Arena at ${this.address.arena} gave us no seat: ${why}`));
      const onMessage = (data: string) => {
        if (this.validator) {
          this.quietPeriod.startAfterMove();
          this.validator.onMessage(data);
        } else {
          const validator = this.onGreeting(data);
          if (!validator.ok) return failWithoutSeat(validator.reason);
          resolve(validator);
        }
        this.restartSilenceTimer();
      };
      const onEnd = (reason: string) => {
        if (!this.validator) failWithoutSeat(reason);
        else if (this.pendingFlips === 0) this.breakOff(`${reason}, and a battle cannot be rejoined`);
      };
      signal.addEventListener('abort', () => queueMicrotask(() => failWithoutSeat('we left')));
      const onBytes = () => {
        this.lastHeardAt = performance.now();
      };
      void openBattleStream(this.address, { onBytes, onMessage, onEnd, raw }, signal, request).then(
        (opened) => {
          if (!opened.ok) giveUp(opened);
          else if (!this.validator && !signal.aborted)
            this.silenceTimer = setTimeout(failWithoutSeat, GREETING_TIMEOUT_MS, 'its stream stayed silent');
        },
      );
    });
  }

  /** Resolves once the Arena has made its first move or, if we move first, once the quiet period is over. */
  waitForOpening(): Promise<void> {
    const { match } = this;
    if (this.validator?.seat === 'first') return this.quietPeriod.wait();
    return new Promise((resolve) => {
      const check = () => (match.plies.length > 0 || match.cheat || match.result) && resolve();
      match.subscribe(check);
      check();
    });
  }

  /** Posts the body, which spells the action. A relayed bot's body is sent even if it spells no valid action. */
  async post(
    action: Result<ArenaAction>,
    by: Mover,
    body: HttpBody,
    request?: RelayedRequest,
  ): Promise<Result<HttpResponse>> {
    const { validator } = this;
    const { arena, game, id } = this.address;
    const postNumber = ++this.postCount;
    const isFlipping = isFlip(action);
    validator?.onOwnAction(action, by, body.bytes.toString());
    if (isFlipping) this.pendingFlips++;
    const options = { body, signal: this.abortController.signal, timeoutMs: POST_TIMEOUT_MS, ...request };
    const sent = await this.quietPeriod.measureLatency(
      sendRequest(request?.url ?? routeUrl(arena, game, 'play', id), options),
    );
    if (isFlipping) this.pendingFlips--;
    const response = sent.ok ? sent.value : undefined;
    if (response)
      this.match.addLogLine({ from: `Arena ${response.status}`, text: response.bytes.toString() });
    const isLatest = postNumber === this.postCount;
    if (response && isSuccess(response)) {
      const receipt = receiptSchema.safeParse(jsonOf(response));
      if (receipt.success && isLatest) validator?.correctClock(receipt.data.clock);
      if (isFlipping) validator?.onFlipAccepted();
    } else if (response?.status === ALREADY_ENDED_STATUS) this.onAlreadyEnded();
    // A move that was echoed on the stream did arrive, even if its response was lost.
    else if (isFlipping || (isLatest && validator?.isAwaitingEcho)) {
      const cause = sent.ok ? `it answered ${statusText(sent.value)}` : sent.reason;
      this.breakOff(`the Arena did not take our ${isFlipping ? 'flip' : 'move'}: ${cause}`);
    }
    return sent;
  }

  close(): void {
    clearTimeout(this.silenceTimer);
    this.abortController.abort();
  }

  private onGreeting(data: string): Result<BattleValidator> {
    const { arena, game } = this.address;
    const seat = readPlayer(game, parseJsonObject(data)?.youAre);
    this.match.addLogLine({ from: 'Arena', text: data });
    if (!seat) return fail(`its first event was ${quoted(data)}`);
    const { signal } = this.abortController;
    if (seat === 'first')
      this.quietPeriod.startAfterGreeting(() =>
        pingArena(arena, game, { signal, timeoutMs: PING_TIMEOUT_MS }),
      );
    const { name = 'You', clock } = this.options;
    this.validator = new BattleValidator(this.match, game, seat, name, clock);
    return ok(this.validator);
  }

  private restartSilenceTimer(): void {
    const { match, validator } = this;
    clearTimeout(this.silenceTimer);
    if (!validator || match.result || this.abortController.signal.aborted) return;
    const isDecided = match.position.outcome && !match.cheat;
    // Without a clock, the Arena is rightly silent for as long as we think.
    if (!isDecided && this.options.clock === 'off') return;
    const waitMs = isDecided
      ? WINNER_TIMEOUT_MS
      : SILENCE_TIMEOUT_MS + Math.max(0, match.timeLeft(validator.seat) ?? 0);
    this.silenceTimer = setTimeout(() => this.breakOff('the Arena fell silent'), waitMs);
  }

  private onAlreadyEnded(): void {
    const { match } = this;
    if (!this.validator?.finishIfDecided())
      match.finish(abandoned(match.cheat?.reason ?? 'the Arena had already ended the battle'));
  }

  /** Ends the match as a failure, unless the events so far already give it a result. */
  private breakOff(reason: string): void {
    if (this.abortController.signal.aborted || this.validator?.finishIfDecided()) return;
    this.failure = fail(`the battle broke off: ${reason}`);
    this.match.finish(abandoned(reason));
  }
}

/** The stores that playing battles needs. */
export type BattleSession = Pick<Session, 'matches' | 'seats' | 'notices' | 'lifetime' | 'nextGameHold'>;

export type BattleSeatOptions = SeatOptions &
  Pick<BattleClientOptions, 'clock' | 'label' | 'quietTimes' | 'hidesCheats'>;

/** Plays one battle. By default its end is the session's. Resolves once the battle has started. */
export async function joinBattle(
  session: BattleSession,
  address: BattleAddress,
  options: BattleSeatOptions,
  onEnd = (failure: Failure | undefined) => session.lifetime.end(failure),
): Promise<Result<BattleClient>> {
  const client = new BattleClient(address, options);
  session.lifetime.onClose(() => client.close());
  session.matches.add(client.match);
  client.match.subscribe(({ type }) => {
    if (type !== 'result') return;
    client.close();
    onEnd(client.failure);
  });
  const opened = await client.open();
  if (!opened.ok) return opened;
  session.seats.add(SeatController.forPerson(client.match, opened.value.seat, client.sink, options));
  return ok(client);
}
