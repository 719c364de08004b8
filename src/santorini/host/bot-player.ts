import { Deadline } from '../../common/deadline.ts';
import { ok, type Result } from '../../common/result.ts';
import type { Move, Position } from '../../games/rules.ts';
import { FIELDS, formatFields, parseFields } from '../../games/santorini/notation.ts';
import type { MatchResult } from '../../match/causes.ts';
import {
  absence,
  type Diagnosis,
  type ForfeitCause,
  type PlayerFailure,
  playerFault,
} from '../../match/causes.ts';
import type { Match, PlayerNames } from '../../match/match.ts';
import type { Player, PlayerSeat, Turn } from '../../match/player.ts';
import {
  type BoardSnapshot,
  DRAW,
  isPartOfAnswer,
  readAnswer,
  type SantoriniQuestion,
  stateLine,
  tryAgainLine,
} from '../protocol.ts';
import { boardAfterPart, type FirstPart, firstPartOf, moveFromAnswer, santoriniPosition } from '../turn.ts';
import { type BotConnection, MAX_REFUSALS, type MessageHandler } from './bot-connection.ts';
import { diagnoseBot, Refusals, withOutput } from './likely-cause.ts';
import { DISCONNECTED, nameOnWire, type Participant } from './participant.ts';

/** Every number of an answer is one digit, so it is easy to see that an answer is whole, and the wait can be short. */
const ANSWER_SILENCE_MS = 15;
/** How long after an answer that may be a late one the true answer is waited for. */
const SECOND_ANSWER_MS = 2000;
/** Later refusals of one question get no gap, so that a bot that is stuck cannot hold its game up for long. */
const MAX_PACED_REFUSALS = 100;

/** A bot on a TCP connection, for one game. It sends the bot every state, and turns the bot's answers into moves. */
export class BotPlayer implements Player, MessageHandler {
  readonly mover = 'bot';
  readonly silenceMs = ANSWER_SILENCE_MS;
  private game: { readonly seat: PlayerSeat; readonly states: StateWriter } | undefined;
  /** Present while the referee waits for the bot's move. */
  private request: { readonly turn: Turn; resolve(move: Result<Move, PlayerFailure>): void } | undefined;
  /** `queued`: the question is waiting for its gap, so nothing can be an answer to it yet. */
  private question: 'none' | 'queued' | 'sent' = 'none';
  private hasControl = true;
  private readonly refusals = new Refusals();
  private secondAnswer: Deadline | undefined;

  constructor(
    private readonly bot: Participant,
    private connection: BotConnection,
  ) {}

  get match(): Match | undefined {
    return this.game?.seat.match;
  }

  /** The bot needs no prompt, because the state that it is sent is the question. */
  chooseMove(turn: Turn): Promise<Result<Move, PlayerFailure>> {
    return new Promise((resolve) => {
      this.request = { turn, resolve };
      this.connection.setHandler(this);
    });
  }

  onGameStart(seat: PlayerSeat): void {
    this.game = { seat, states: new StateWriter(seat.match) };
    this.bot.player = this;
    this.bot.dropoutHandler?.onGameStart?.(seat);
    // The bot may have quit while its opponent was being started.
    if (this.bot.connection) this.useConnection(this.bot.connection);
    else seat.holdClock(this.waitForReturn(seat));
  }

  onPartialMove(match: Match, part: string): void {
    this.game?.states.setPart(parseFields(part));
    this.sendState(match.position);
  }

  onMove(match: Match, move: Move, before: Position): void {
    const states = this.game?.states;
    // A house player's step and build come as one move, but the bot sees them one by one, as it would a bot's.
    const part = states?.part ? undefined : firstPartOf(santoriniPosition(before), move);
    if (part) {
      states?.setPart(part);
      this.sendState(before);
    }
    states?.setPart(undefined);
    if (!match.position.outcome) this.sendState(match.position);
  }

  /** While a person has the seat, the bot is not sent its own turns, because it would answer them. */
  onControlChange(hasControl: boolean): void {
    this.hasControl = hasControl;
    if (!this.game) return;
    const { seat, match } = this.game.seat;
    if (match.position.turn !== seat) return;
    this.game.states.setPart(undefined);
    if (hasControl) this.sendState(match.position);
    else this.withdrawQuestion();
  }

  diagnose(cause: ForfeitCause): Diagnosis {
    const question = this.game?.states.questionIn(this.game.seat.match.position);
    const output = this.bot.dropoutHandler?.lastOutput;
    return withOutput(diagnoseBot(cause, this.connection, this.refusals, question), cause, output);
  }

  onGameEnd(match: Match): void {
    const { connection, bot } = this;
    // A bot that won because its opponent was absent has not been told of the game yet.
    const states = this.game?.states ?? new StateWriter(match);
    this.withdrawQuestion();
    this.game = undefined;
    bot.player = undefined;
    if (!match.result) return;
    if (connection.isPerson) bot.sendInfo({ result: match.result });
    states.rename(bot.name, connection.name);
    connection.send(states.gameOverLine(match.result));
    connection.onGameOver();
  }

  /** `reason` is why the host closed the connection, if it did. */
  onDisconnect(reason?: string): void {
    const seat = this.game?.seat;
    this.question = 'none';
    if (reason) seat?.forfeit(playerFault('disconnected', `was disconnected: ${reason}`));
    else seat?.holdClock(this.settleDrop(seat));
  }

  isPartial(text: string): boolean {
    return !!this.game && isPartOfAnswer(text, this.game.states.questionIn(this.game.seat.match.position));
  }

  onMessage(text: string): void {
    const { lateAnswers } = this.connection;
    this.secondAnswer?.stop();
    if (this.question !== 'sent') this.bot.dropText(text);
    else if (lateAnswers.count === 0) this.onAnswer(text);
    else {
      this.bot.dropText(text);
      // Some bots give up a question when its game ends. If nothing follows, the text was no late answer after all.
      this.secondAnswer = new Deadline(() => {
        lateAnswers.clear();
        this.onAnswer(text);
      });
      const seat = this.game?.seat;
      this.secondAnswer.start(Math.min(SECOND_ANSWER_MS, (seat?.match.timeLeft(seat.seat) ?? 0) * 0.9));
    }
  }

  private async settleDrop(seat: PlayerSeat): Promise<void> {
    const { bot, connection } = this;
    // A bot that quits after each game may be seated again before its connection has closed. That costs it nothing.
    if (connection.traffic.idleSince !== undefined) await this.waitForReturn(seat);
    else seat.forfeit((await bot.dropoutHandler?.judgeDrop(bot)) ?? DISCONNECTED);
  }

  private async waitForReturn(seat: PlayerSeat): Promise<void> {
    const { bot } = this;
    for (let wait = bot.getReady(); wait && this.game; wait = bot.getReady()) await wait;
    if (bot.connection) this.useConnection(bot.connection);
    else seat.forfeit(absence(bot.diagnoseAbsence()));
  }

  useConnection(connection: BotConnection): void {
    if (!this.game) return;
    this.secondAnswer?.stop();
    this.connection = connection;
    this.game.states.rename(this.bot.name, connection.name);
    if (connection.isPerson) this.bot.sendInfo({});
    if (this.request) connection.setHandler(this);
    this.sendState(this.game.seat.match.position);
  }

  private onAnswer(text: string): void {
    const { game, request, connection } = this;
    if (!game || !request) return;
    const { match } = game.seat;
    const { part } = game.states;
    const position = santoriniPosition(match.position);
    const question = game.states.questionIn(position);
    connection.onAnswer(text);
    const answer = readAnswer(text, question, position.size);
    const made = answer.ok ? moveFromAnswer(position, part, answer.value) : answer;
    match.addLogLineAtPly({ from: this.bot.name, text, problem: made.ok ? undefined : made.reason });
    if (made.ok) {
      this.refusals.onLegalAnswer();
      const move = formatFields(made.value.fields);
      this.question = 'none';
      if (made.value.isPartial) request.turn.onPartialMove(move);
      else this.finish(ok(move));
      return;
    }
    match.refusedAnswers[position.turn] = (match.refusedAnswers[position.turn] ?? 0) + 1;
    this.refusals.add({ text, reason: made.reason, question, position, part });
    if (this.refusals.count >= MAX_REFUSALS) {
      this.finish(playerFault('illegal', `gave ${MAX_REFUSALS} illegal answers`));
      return;
    }
    connection.send(tryAgainLine(made.reason));
    const written = connection.send(game.states.line(position));
    if (this.refusals.count > MAX_PACED_REFUSALS) connection.outbox.flush();
    else if (written) game.seat.holdClock(written);
  }

  private finish(move: Result<Move, PlayerFailure>): void {
    const { request } = this;
    this.question = 'none';
    this.withdrawQuestion();
    request?.resolve(move);
  }

  private withdrawQuestion(): void {
    const { connection, bot } = this;
    // A person's client sends nothing once the game is over.
    if (this.question !== 'none' && connection.isOpen && !connection.isPerson)
      connection.lateAnswers.expect(bot.dropoutHandler?.lateAnswerMs ?? 0);
    this.question = 'none';
    this.request = undefined;
    this.secondAnswer?.stop();
    connection.setHandler(undefined);
  }

  private sendState(position: Position): void {
    if (!this.game) return;
    const { seat, states } = this.game;
    const isAsked = position.turn === seat.seat;
    if (isAsked && !this.hasControl) return;
    const written = this.connection.send(states.line(position));
    if (!isAsked || !this.connection.isOpen) return;
    // A build may be sent along with its step, before it is asked for.
    this.question = written && !states.part ? 'queued' : 'sent';
    if (!written) return;
    seat.holdClock(written);
    void written.then(() => {
      if (this.question === 'queued') this.question = 'sent';
    });
  }
}

/** The two bots of a game are usually sent the same line, one right after the other. */
let latest: { position: Position; players: PlayerNames; partKey: number; line: string } | undefined;

/** Writes the states of one game, as one bot is to see them. */
class StateWriter {
  /** The first part of either player's move, while the rest has yet to come. */
  part: FirstPart | undefined;
  private players: PlayerNames;

  constructor(private readonly match: Match) {
    this.players = match.players;
  }

  /** The bot is listed under one name, but knows itself by the one that it sent. */
  rename(listed: string, sent: string): void {
    const { first, second } = this.match.players;
    this.players =
      listed === sent
        ? this.match.players
        : { first: nameOnWire(first, listed, sent), second: nameOnWire(second, listed, sent) };
  }

  setPart(part: FirstPart | undefined): void {
    this.part = part;
  }

  questionIn(position: Position): SantoriniQuestion {
    if (santoriniPosition(position).isPlacing) return 'placeWorker';
    return this.part ? 'build' : 'moveWorker';
  }

  line(position: Position): string {
    const { players, part } = this;
    const partKey = part ? (part[0] ?? 0) * FIELDS.length + (part[1] ?? 0) : -1;
    if (latest?.position === position && latest.players === players && latest.partKey === partKey)
      return latest.line;
    const status = this.questionIn(position);
    const line = stateLine({ status, turn: players[position.turn], board: this.boardIn(position), players });
    latest = { position, players, partKey, line };
    return line;
  }

  gameOverLine({ winner }: MatchResult): string {
    const { players, match } = this;
    const turn = winner === 'draw' || winner === null ? DRAW : players[winner];
    return stateLine({ status: 'gameOver', turn, board: this.boardIn(match.position), players });
  }

  private boardIn(position: Position): BoardSnapshot {
    const board = santoriniPosition(position);
    return this.part ? boardAfterPart(board, this.part) : board;
  }
}
