import { randomUUID } from 'node:crypto';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { PlayerContext } from '../../../bots/player-kind.ts';
import type { JsonObject } from '../../../common/json.ts';
import { ok, type Result } from '../../../common/result.ts';
import { type Move, otherSeat, type Seat } from '../../../games/rules.ts';
import { type Diagnosis, type ForfeitCause, type PlayerFailure, playerFault } from '../../../match/causes.ts';
import type { Match } from '../../../match/match.ts';
import type { Player, PlayerSeat } from '../../../match/player.ts';
import { TeamConduct } from '../conduct.ts';
import { findTeamFault, NEEDLESS_FLIP, SECOND_START, type TeamFault, TOO_EARLY } from '../faults.ts';
import {
  ALREADY_ENDED,
  httpError,
  newApp,
  openEventStream,
  type Refusal,
  type RouteContext,
  type RunningServer,
  readRawBody,
  refuseHead,
  serveApp,
  valueOrHttpError,
} from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { FLIP, GAME_PROTOCOLS, moveReceipt, writeAction, writeWinner } from '../protocol.ts';
import { BattleStreams, type EventSink } from '../server/battle-streams.ts';
import { readTeamPost, type TeamPost } from '../team-post.ts';
import { LOOPBACK_HOSTS } from './arena-bot-process.ts';

/** After the stream has closed, a last post or the news of a crash may still be on its way. */
const CLOSED_STREAM_GRACE_MS = 1000;

const LIKELY_CAUSES = new Map<TeamFault, string>([
  [NEEDLESS_FLIP, 'It took a legal move for a cheat, or could not read an event. Nobody cheats in a match.'],
  [TOO_EARLY, 'It moved twice, or took the echo of its own move for a move of its opponent.'],
  [SECOND_START, 'An EventSource reconnects by itself unless it is closed.'],
]);

/** One game of a match, as an Arena bot sees it: a battle in which its opponent's moves are the Arena's. */
export class SeatBattle implements Player {
  readonly mover = 'bot';
  readonly id = randomUUID();
  readonly conduct = new TeamConduct(this.id);
  /** Resolves when the bot opens its stream. */
  readonly opened: Promise<void>;
  isOver = false;
  private readonly streams = new BattleStreams(() => this.onStreamClosed());
  private place: PlayerSeat | undefined;
  /** What went wrong between the opening of the stream and the start of the game. */
  private earlyFailure: PlayerFailure | undefined;
  private answer: ((move: Result<Move>) => void) | undefined;
  private greeting: string | undefined;
  private lastSent: string | undefined;
  private lastAnswer: string | undefined;
  private closedTimer: NodeJS.Timeout | undefined;
  private onOpened = (): void => {};

  /** `onForfeit` adds what is known of the bot's process. */
  constructor(
    private readonly game: ArenaGame,
    private readonly onForfeit: (cause: ForfeitCause) => Diagnosis,
    private readonly onStart?: (place: PlayerSeat) => void,
  ) {
    this.opened = new Promise((resolve) => {
      this.onOpened = resolve;
    });
  }

  /** The greeting waits for the game to start, so that the bot does not think before its clock runs. */
  addStream(stream: EventSink): void {
    this.streams.add(stream, this.greeting);
    clearTimeout(this.closedTimer);
    this.onOpened();
    if (this.place?.match.plies.length) this.forfeitFor(SECOND_START);
  }

  onPost({ action }: TeamPost, text: string): void {
    const { place, answer } = this;
    const fault =
      (place && findTeamFault(place.match, place.seat, action)) ?? (answer ? undefined : TOO_EARLY);
    this.lastAnswer = text;
    this.conduct.onPostAccepted();
    place?.match.addLogLineAtPly({ from: place.match.players[place.seat], text, problem: fault?.why });
    this.answer = undefined;
    if (fault) this.forfeitFor(fault);
    else if (action.ok) answer?.(ok(action.value));
  }

  forfeit(failure: PlayerFailure): void {
    if (this.isOver) return;
    this.earlyFailure ??= failure;
    this.place?.forfeit(failure);
  }

  /** Ends whatever streams the bot has opened since the game. */
  close(): void {
    this.isOver = true;
    clearTimeout(this.closedTimer);
    this.streams.end();
  }

  get timeLeft(): number {
    return this.place?.match.timeLeft(this.place.seat) ?? 0;
  }

  onGameStart(place: PlayerSeat): void {
    this.place = place;
    this.onStart?.(place);
    if (this.earlyFailure) place.forfeit(this.earlyFailure);
    else this.greeting = this.send({ youAre: this.playerName(place.seat), id: this.id });
  }

  chooseMove(): Promise<Result<Move>> {
    return new Promise((resolve) => {
      this.answer = resolve;
    });
  }

  onMove({ position }: Match, move: Move): void {
    const seat = otherSeat(position.turn);
    const [player, action] = [this.playerName(seat), writeAction(this.game, move)];
    this.send(seat === this.place?.seat ? { player, ...action } : { ...action, player });
  }

  diagnose(cause: ForfeitCause): Diagnosis {
    const { lastSent, lastAnswer, conduct } = this;
    const diagnosis = { lastSent, lastAnswer, ...this.onForfeit(cause) };
    if (cause !== 'time') return diagnosis;
    if (conduct.mishap)
      return { ...diagnosis, refusal: conduct.mishap, likelyCause: 'Its move never arrived.' };
    return {
      ...diagnosis,
      likelyCause:
        "It thought too long, or is stuck. Give a bot that was written for the contest's clock more --time.",
    };
  }

  onGameEnd({ result }: Match): void {
    const seat = this.place?.seat;
    if (seat && result?.forfeit?.seat === seat)
      this.send({ action: FLIP, player: this.playerName(otherSeat(seat)) });
    else if (seat && result?.winner) this.send({ winner: writeWinner(this.game, result.winner, 'standard') });
    this.close();
  }

  private onStreamClosed(): void {
    if (this.isOver) return;
    const likelyCause = 'The code that reads its stream failed or timed out: see its output.';
    const failure = playerFault('disconnected', 'closed its stream', { likelyCause });
    this.closedTimer = setTimeout(() => this.forfeit(failure), CLOSED_STREAM_GRACE_MS);
  }

  private forfeitFor(fault: TeamFault): void {
    const diagnosis = { refusal: fault.message, likelyCause: LIKELY_CAUSES.get(fault) };
    this.forfeit(playerFault('illegal', fault.why, diagnosis));
  }

  private send(event: JsonObject): string {
    const text = JSON.stringify(event);
    const { place } = this;
    this.lastSent = text;
    this.streams.send(text);
    place?.match.addLogLineAtPly({ from: `to ${place.match.players[place.seat]}`, text });
    return text;
  }

  private playerName(seat: Seat): string {
    return GAME_PROTOCOLS[this.game].players[seat];
  }
}

/**
 * Serves the Arena that one bot of a match sees. `battles` has its latest games, and the last is the current one.
 * A bot that asks again for the stream of an earlier game gets a silent one, as from the original server.
 */
export function serveSeat(
  game: ArenaGame,
  { moveMs, clock }: Pick<PlayerContext, 'moveMs' | 'clock'>,
  battles: readonly SeatBattle[],
): Promise<Result<RunningServer>> {
  const onRefused = (refusal: Refusal) =>
    refusal.status !== ALREADY_ENDED.status && battles.at(-1)?.conduct.onRefused(refusal);
  const app = newApp(onRefused);
  const battleOf = (context: RouteContext) => {
    const battle = battles.find(({ id }) => id === context.req.param('id'));
    if (!battle) throw httpError(404, 'battle not found');
    return battle;
  };
  app.get(`/${game}/hi`, (context) => context.json({ hi: 'hi' }));
  app.get(`/${game}/start/:id`, (context) => {
    refuseHead(context);
    battleOf(context).addStream(openEventStream(context));
    return RESPONSE_ALREADY_SENT;
  });
  app.post(`/${game}/play/:id`, async (context) => {
    const body = await readRawBody(context);
    const battle = battleOf(context);
    if (battle.isOver) throw httpError(ALREADY_ENDED.status, ALREADY_ENDED.reason);
    const leftMs = clock ? Math.round(battle.timeLeft + clock.incrementMs) : moveMs;
    battle.onPost(valueOrHttpError(readTeamPost(game, body, 'standard')), body.bytes.toString());
    return context.json(moveReceipt(leftMs));
  });
  return serveApp(app, LOOPBACK_HOSTS[0], 0, onRefused);
}
