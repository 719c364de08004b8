import * as z from 'zod/mini';
import { CommandError } from '../../../common/errors.ts';
import { type Failure, fail, ok, type Result } from '../../../common/result.ts';
import { Match, type Mover } from '../../../match/match.ts';
import type { MoveSink } from '../../../match/seat-controller.ts';
import type { Source } from '../../../match/traits.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import {
  type Action,
  FLIP,
  isFlip,
  parseFields,
  quoted,
  readPlayer,
  routeUrl,
  variantOf,
  writeAction,
} from '../protocol.ts';
import {
  type Answer,
  ask,
  isSuccess,
  jsonPayload,
  networkFault,
  newStopper,
  type Payload,
  probe,
  statusText,
  unreachable,
} from '../requests.ts';
import { SETTLE_TIMES, Settler, type SettleTimes } from './settler.ts';
import { openStream } from './stream.ts';
import { Witness } from './witness.ts';

const GREETING_MS = 10_000;
const PROBE_MS = 3000;
const REPLY_MS = 30_000;
/** How long the Arena has to confirm an end that the rules already show. */
const VERDICT_MS = 10_000;
/** Beyond our own clock. The original notices an empty one only once a minute. */
const SILENCE_MS = 120_000;
const ALREADY_ENDED = 423;

const replySchema = z.object({ clock: z.number() });

export interface BattleAddress {
  readonly arena: string;
  readonly game: ArenaGame;
  readonly id: string;
}

interface ClientOptions {
  /** Default: "You". */
  readonly name?: string;
  readonly source?: Source;
  /** Whose wall rule to judge by. Default: the original's, whose walls every Arena takes. */
  readonly dialect?: Dialect;
  readonly settle?: SettleTimes;
  /** Hears the stream's bytes, and its end. */
  readonly tap?: { bytes(chunk: Buffer): void; end(): void };
}

/** The Arena answered a start with something other than a stream. */
export class StartRefused extends CommandError {
  constructor(
    { arena, game, id }: BattleAddress,
    readonly answer: Answer,
  ) {
    super(
      answer.status === 404
        ? `the Arena at ${arena} knows no ${game} battle ${quoted(id)}: check the game and the id`
        : `the Arena at ${arena} did not start battle ${quoted(id)}: it answered ${statusText(answer)} and no event stream`,
    );
  }
}

/** Our end of one battle: its stream, its posts and its match. Its owner closes it. */
export class BattleClient {
  readonly match: Match;
  readonly link: MoveSink;
  /** Set, before the match finishes, where the battle broke off. */
  failure: Failure | undefined;
  private readonly stopper = newStopper();
  private readonly settler: Settler;
  private witness: Witness | undefined;
  private silence: NodeJS.Timeout | undefined;
  private posts = 0;
  private flipsUnderWay = 0;

  constructor(
    readonly address: BattleAddress,
    private readonly options: ClientOptions = {},
  ) {
    const { arena, game, id } = address;
    const { source = 'arena', dialect = 'original', settle = SETTLE_TIMES } = options;
    const label = `Arena ${new URL(arena).host}`;
    this.match = new Match({ id, game, source, label, variant: variantOf(game, dialect) });
    this.settler = new Settler(settle, this.stopper.signal);
    const send = (action: Action, by: Mover) =>
      void this.post(ok(action), by, jsonPayload(writeAction(game, action)));
    this.link = {
      ready: () => this.settler.ready(),
      // Whoever takes over from a relayed bot may find its move already on the way.
      send: (move, by) => this.witness?.awaitsEcho || send(move, by),
      flip: () => send(FLIP, 'person'),
    };
  }

  /** Resolves once the Arena has given us a seat. Throws a `CommandError` where it does not. */
  open(): Promise<Witness> {
    const { arena } = this.address;
    const { tap } = this.options;
    return new Promise((resolve, reject) => {
      const giveUp = (failure: CommandError) => {
        this.close();
        reject(failure);
      };
      const noSeat = (why: string) =>
        giveUp(new CommandError(`the Arena at ${arena} gave us no seat: ${why}`));
      const event = (data: string, name: string) => {
        if (this.witness) return this.hear(this.witness, data, name);
        const witness = this.greet(data);
        return witness ? resolve(witness) : noSeat(`its first event was ${quoted(data)}`);
      };
      const end = (reason: string) => {
        tap?.end();
        if (!this.witness) noSeat(reason);
        else if (this.flipsUnderWay === 0) this.breakOff(`${reason}, and a battle cannot be rejoined`);
      };
      this.stopper.signal.addEventListener('abort', () => queueMicrotask(() => noSeat('we left')));
      openStream(this.url('start'), { bytes: tap?.bytes, event, end }, this.stopper.signal).then(
        (answer) => {
          if (answer) giveUp(new StartRefused(this.address, answer));
          else if (!this.witness) this.silence = setTimeout(noSeat, GREETING_MS, 'its stream stayed silent');
        },
        (error) => giveUp(new CommandError(unreachable(arena, error))),
      );
    });
  }

  /** Resolves once the Arena has made its opening move, or let the moment for one pass. */
  opened(): Promise<void> {
    const { match } = this;
    if (this.witness?.seat === 'first') return this.settler.ready();
    return new Promise((resolve) => {
      const check = () => (match.plies.length > 0 || match.cheat || match.result) && resolve();
      match.subscribe(check);
      check();
    });
  }

  /** Sends an action, and gives the Arena's answer if there is one. */
  async post(action: Result<Action>, by: Mover, payload: Payload): Promise<Answer | undefined> {
    const { witness, stopper } = this;
    const number = ++this.posts;
    const flips = isFlip(action);
    witness?.say(action, by, payload.bytes.toString());
    if (flips) this.flipsUnderWay++;
    let trouble: string;
    let answer: Answer | undefined;
    try {
      answer = await this.settler.timed(
        ask(this.url('play'), { payload, signal: stopper.signal, timeoutMs: REPLY_MS }),
      );
      trouble = `it answered ${statusText(answer)}`;
      this.match.addLogLine({ from: `Arena ${answer.status}`, text: answer.bytes.toString() });
    } catch (error) {
      trouble = networkFault(error);
    }
    if (flips) this.flipsUnderWay--;
    if (answer && isSuccess(answer)) {
      const reply = replySchema.safeParse(parseFields(answer.bytes.toString()));
      if (reply.success && number === this.posts) witness?.correctClock(reply.data.clock);
      if (flips) witness?.flipTaken();
    } else if (answer?.status === ALREADY_ENDED) this.acceptEnd();
    // A move that has come back on the stream arrived, whatever became of its answer.
    else if (flips || (number === this.posts && witness?.awaitsEcho))
      this.breakOff(`the Arena did not take our ${flips ? 'flip' : 'move'}: ${trouble}`);
    return answer;
  }

  close(): void {
    clearTimeout(this.silence);
    this.stopper.abort();
  }

  private greet(data: string): Witness | undefined {
    const { arena, game } = this.address;
    const seat = readPlayer(game, parseFields(data)?.youAre);
    this.match.addLogLine({ from: 'Arena', text: data });
    if (!seat) return undefined;
    const { signal } = this.stopper;
    if (seat === 'first')
      this.settler.afterGreeting(() => probe(arena, game, { signal, timeoutMs: PROBE_MS }));
    this.witness = new Witness(this.match, game, seat, this.options.name ?? 'You');
    this.watchForSilence(this.witness);
    return this.witness;
  }

  private hear(witness: Witness, data: string, name: string): void {
    this.settler.afterMove();
    witness.hear(data, name);
    this.watchForSilence(witness);
  }

  private watchForSilence({ seat }: Witness): void {
    const { match } = this;
    clearTimeout(this.silence);
    if (match.result || this.stopper.signal.aborted) return;
    const isDecided = match.position.outcome && !match.cheat;
    const waitMs = isDecided ? VERDICT_MS : SILENCE_MS + Math.max(0, match.timeLeft(seat) ?? 0);
    this.silence = setTimeout(() => this.breakOff('the Arena fell silent'), waitMs);
  }

  private acceptEnd(): void {
    const { match } = this;
    if (!this.witness?.conclude())
      match.finish({ winner: null, reason: match.cheat?.reason ?? 'the Arena had already ended the battle' });
  }

  private breakOff(reason: string): void {
    if (this.stopper.signal.aborted || this.witness?.conclude()) return;
    this.failure = fail(`the battle broke off: ${reason}`);
    this.match.finish({ winner: null, reason });
  }

  private url(route: 'start' | 'play'): string {
    const { arena, game, id } = this.address;
    return routeUrl(arena, game, route, id);
  }
}
